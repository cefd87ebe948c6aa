// Times the C interface alone, on every engine and instruction set that this CPU runs.
//
//   bench M N K [WORDS [RANK [S]]]
//
// Words have errors of the full rank unless RANK says otherwise. Each figure is the best of many
// calls, in the thread's CPU time.
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "../test/support/harness.h"
#include "../test/support/samples.h"

static const char *const ENGINES[] = {"auto", "bitsliced", "gfni", "clmul", "normal"};
static const char *const ISAS[] = {"", "portable", "avx2", "avx512", "neon"};

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return (double)time.tv_sec * 1e9 + (double)time.tv_nsec;
}

// The samples' own answers serve as the output buffers. Successive calls take different words.
static double time_for_word(samples *s, const gabidulin_plan *plan, size_t count, bool decoding) {
  void *workspace = allocate(gabidulin_workspace_size(plan));
  double best = 1e18, deadline = now() + 4e7;
  for (size_t calls = 1, round = 0; round < 2 || now() < deadline; round++) {
    double start = now();
    for (size_t call = 0, i = 0; call<calls; call++, i = i + 2 * count> s->count ? 0 : i + count) {
      if (decoding) {
        gabidulin_decode(plan, s->words + i * s->word_bytes, count, s->messages, s->ranks,
                         workspace);
      } else {
        gabidulin_encode(plan, s->sent + i * s->message_bytes, count, s->codewords, workspace);
      }
    }
    double took = now() - start, each = took / (double)(calls * count);
    if (each < best) best = each;
    if (took < 5e5) calls *= 2;
  }
  free(workspace);
  return best;
}

// A few random words, repeated: the plain encoder that makes them is slow.
static samples *damaged_words(parameters p, size_t count, int rank) {
  samples *s = samples_of_code(p, 0, count);
  size_t distinct = 4 + 200000 / (1 + p.m * p.n * p.n);
  for (size_t i = 0; i < count; i++) {
    if (i < distinct) {
      samples_damage(s, i, rank, 0, p.n);
    } else {
      memcpy(s->words + i * s->word_bytes, s->words + (i - distinct) * s->word_bytes,
             s->word_bytes);
    }
  }
  return s;
}

int main(int argc, char **argv) {
  long given[] = {0, 0, 0, 1024, -1, 1};
  for (int i = 1; i < argc && i <= 6; i++) given[i - 1] = strtol(argv[i], NULL, 10);
  long m = given[0], n = given[1], k = given[2], count = given[3];
  if (k < 1 || k > n || n > m || m > MOST_BITS || count < 1 || given[4] > n) {
    return fputs("usage: bench M N K [WORDS [RANK [S]]], with 1 <= K <= N <= M <= 256\n", stderr),
           2;
  }
  samples *s = damaged_words((parameters){1, m, n, k, given[5], 0}, count < 512 ? 512 : count,
                             (int)(given[4] < 0 ? (n - k) / 2 : given[4]));
  puts("engine    isa       ns/word: decode     encode   one word   plan ms");
  for (route r = {0}; next_route(&r);) {
    gabidulin_plan *plan;
    double start = now();
    if (gabidulin_plan_create(&s->code, r.engine, r.isa, &plan) != GABIDULIN_OK) continue;
    double planning = now() - start;
    printf("%-9s %-9s %15.1f %10.1f %10.0f %9.2f\n", ENGINES[r.engine], ISAS[r.isa],
           time_for_word(s, plan, count, true), time_for_word(s, plan, count, false),
           time_for_word(s, plan, 1, true), planning / 1e6);
    gabidulin_plan_free(plan);
  }
  samples_free(s);
  return 0;
}
