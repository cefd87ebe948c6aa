// Runs the characteristic-2 lines of test vectors, one JSON object a line, on every engine.
//
//   vectors conway.txt FILE.jsonl...
//
// Consecutive lines of one code make one batch. Each file is one test.
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/harness.h"
#include "support/samples.h"

enum { MOST_LINES = 64 };

static uint8_t conway[MOST_BITS + 1][MOST_BYTES + 1];

// What follows "key": in a line, or NULL.
static const char *value_of(const char *line, const char *key) {
  char pattern[32];
  snprintf(pattern, sizeof pattern, "\"%s\":", key);
  const char *found = strstr(line, pattern);
  return found ? found + strlen(pattern) : NULL;
}

static long integer_of(const char *line, const char *key, long otherwise) {
  const char *value = value_of(line, key);
  return value ? strtol(value, NULL, 10) : otherwise;
}

// Packs the next `count` numbers that start with 0x. Returns whether they were there.
static bool read_hex(uint8_t *packed, const char *text, size_t count, size_t bytes) {
  static const char DIGITS[] = "0123456789abcdef";
  for (; count > 0; count--, packed += bytes) {
    if (!text || !(text = strstr(text, "0x"))) return false;
    size_t length = strspn(text += 2, DIGITS);
    memset(packed, 0, bytes);
    for (size_t i = 0; i < length && i < 2 * bytes; i++) {
      packed[i / 2] |= (strchr(DIGITS, text[length - 1 - i]) - DIGITS) << i % 2 * 4;
    }
  }
  return true;
}

// NULL for odd characteristic.
static samples *code_of(const char *line) {
  long q = integer_of(line, "q", 2);
  if (q % 2) return NULL;
  parameters p = {__builtin_ctzl(q),        integer_of(line, "m", 0), integer_of(line, "n", 0),
                  integer_of(line, "k", 0), integer_of(line, "s", 1), 0};
  samples *s = samples_new(p, MOST_LINES);
  s->count = 0;
  if (!read_hex(s->modulus, value_of(line, "modulus"), 1, sizeof s->modulus)) {
    memcpy(s->modulus, conway[p.e * p.m], sizeof s->modulus);
  }
  if (!read_hex(s->points, value_of(line, "points"), p.n, (p.e * p.m + 7) / 8))
    s->code.points = NULL;
  return s;
}

static bool is_same_code(const samples *a, const samples *b) {
  return memcmp(&a->code, &b->code, offsetof(gabidulin_code, modulus)) == 0 &&
         memcmp(a->modulus, b->modulus, sizeof a->modulus) == 0 &&
         memcmp(a->points, b->points, sizeof a->points) == 0;
}

// An undecodable word has no message, and the zero message encodes to the zero word.
static void add_case(samples *s, const char *line) {
  size_t i = s->count++, n = s->code.n, bytes = (s->code.e * s->code.m + 7) / 8;
  EXPECT(read_hex(s->words + i * s->word_bytes, value_of(line, "received"), n, bytes), "a word");
  read_hex(s->codewords + i * s->word_bytes, value_of(line, "codeword"), n, bytes);
  read_hex(s->sent + i * s->message_bytes, value_of(line, "message"), s->code.k, bytes);
  read_hex(s->messages + i * s->message_bytes, value_of(line, "message"), s->code.k, bytes);
  s->ranks[i] = (int8_t)integer_of(line, "errorRank", GABIDULIN_UNDECODABLE);
}

// Returns the number of words. A sliced engine spends a whole block on a word alone, so the words
// of a long code go singly only through `auto`.
static size_t check_and_free(samples *s) {
  if (!s) return 0;
  size_t count = s->count;
  for (route r = {0}; next_route(&r);) {
#ifdef GABIDULIN_COMPACT
    // Sanitized and emulated, one block of a very long code takes many seconds.
    bool is_sliced = r.engine == GABIDULIN_ENGINE_BITSLICED && r.isa != GABIDULIN_ISA_PORTABLE;
    if (s->word_bytes > 1024 && (is_sliced || r.engine == GABIDULIN_ENGINE_NORMAL)) continue;
#endif
    bool singly = r.engine == GABIDULIN_ENGINE_AUTO || s->word_bytes <= 32;
    check_route(s, r, r.isa == GABIDULIN_ISA_PORTABLE ? count : (count + 7) / 8 * 8,
                singly ? count : 0);
  }
  samples_free(s);
  return count;
}

static FILE *open_or_exit(const char *path) {
  FILE *file = fopen(path, "r");
  if (file) return file;
  perror(path);
  exit(2);
}

static void check_file(const char *path) {
  FILE *file = open_or_exit(path);
  samples *batch = NULL;
  char *line = NULL;
  size_t checked = 0;
  for (size_t capacity = 0; getline(&line, &capacity, file) > 0;) {
    samples *next = code_of(line);
    if (!next) continue;
    if (batch && batch->count < MOST_LINES && is_same_code(batch, next)) {
      samples_free(next);
    } else {
      checked += check_and_free(batch);
      batch = next;
    }
    add_case(batch, line);
  }
  checked += check_and_free(batch);
  EXPECT(checked > 0, "no line of characteristic 2");
  printf("%s: %zu words\n", path, checked);
  free(line);
  fclose(file);
}

static void read_conway(const char *path) {
  FILE *file = open_or_exit(path);
  for (char line[256], *rest; fgets(line, sizeof line, file);) {
    if (strtol(line, &rest, 10) != 2) continue;
    long degree = strtol(rest, &rest, 10);
    if (degree > 0 && degree <= MOST_BITS) read_hex(conway[degree], rest, 1, sizeof *conway);
  }
  fclose(file);
}

int main(int argc, char **argv) {
  if (argc < 3) return fputs("usage: vectors conway.txt FILE.jsonl...\n", stderr), 2;
  read_conway(argv[1]);
  for (int i = 2; i < argc; i++) {
    check_file(argv[i]);
    end_test(argv[i]);
  }
  return end_tests();
}
