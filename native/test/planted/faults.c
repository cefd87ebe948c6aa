#include "faults.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "kernel/job.h"
#include "plan/build.h"
#include "rows/paths.h"

static struct {
  bool is_planted;
  const kernel *victim;
  symptom what;
  int least_bits;
} words;

static struct {
  const char *victim;
  rows_kind kind;
} rows;

void plant_in_words(const kernel *victim, symptom what, int least_bits) {
  words.is_planted = true;
  words.victim = victim;
  words.what = what;
  words.least_bits = least_bits;
}

void plant_in_rows(const char *victim, rows_kind kind) {
  rows.victim = victim;
  rows.kind = kind;
}

// For libfaulty.so, whose user cannot call the functions above.
__attribute__((constructor)) static void plant_as_the_environment_says(void) {
  extern const kernel NORMAL_PORTABLE;
  const char *fault = getenv("GABIDULIN_TEST_FAULT");
  if (!fault) return;
  if (strcmp(fault, "everything") == 0) plant_in_words(NULL, WRONG_MESSAGE, 1);
  if (strcmp(fault, "bitsliced") == 0) plant_in_words(&NORMAL_PORTABLE, WRONG_MESSAGE, 1);
  if (strcmp(fault, "rows") == 0) plant_in_rows("portable", ROWS_MULTIPLY);
}

typedef struct faulty_kernel {
  kernel outside;
  const kernel *inside;
} faulty_kernel;

static const kernel *inside(const core *c) { return ((const faulty_kernel *)c->kernel)->inside; }

static void encode(const core *c, const uint8_t *messages, uint8_t *out, void *workspace) {
  inside(c)->encode(c, messages, out, workspace);
  out[(c->kernel->lanes * c->size.n - 1) * c->size.bytes] ^= words.what == WRONG_CODEWORD;
}

static void decode(const core *c, const uint8_t *in, const locations *known, uint8_t *messages,
                   int8_t *ranks, void *workspace) {
  inside(c)->decode(c, in, known, messages, ranks, workspace);
  symptom wrong = known && known->count ? WRONG_WITH_LOCATIONS : WRONG_MESSAGE;
  messages[(c->kernel->lanes * c->size.k - 1) * c->size.bytes] ^= words.what == wrong;
  ((uint8_t *)ranks)[c->kernel->lanes - 1] ^= words.what == WRONG_RANK;
}

static void run_rows(const core *c, const job *given, void *workspace) {
  inside(c)->run_rows(c, given, workspace);
  bool is_on_pairs = given->task == DECODE_PAIRS || given->task == ENCODE_PAIRS;
  int entries = c->kernel->lanes * output_entries(given);
  uint8_t *last = entries ? given->out + (entries - 1) * c->size.bytes
                          : (uint8_t *)given->ranks + c->kernel->lanes - 1;
  *last ^=
      is_on_pairs ? words.what == WRONG_ON_PAIRS : words.what == WRONG_IN_FAMILIES + given->task;
}

core __real_builder_core(builder *b, const kernel *k, butterfly_use use);
core __wrap_builder_core(builder *b, const kernel *k, butterfly_use use) {
  static faulty_kernel made[256];
  static atomic_size_t count;
  core c = __real_builder_core(b, k, use);
  if (!words.is_planted || (words.victim && k != words.victim) || c.size.bits < words.least_bits) {
    return c;
  }
  size_t next = count++;
  if (next >= sizeof made / sizeof *made) abort();
  made[next] = (faulty_kernel){*k, k};
  made[next].outside.encode = encode;
  made[next].outside.decode = decode;
  made[next].outside.run_rows = run_rows;
  c.kernel = &made[next].outside;
  return c;
}

static void spoil(const char *name, uint8_t *memory, const rows_step *step, ptrdiff_t to) {
  if (rows.victim && strcmp(name, rows.victim) == 0 && step->kind == (int32_t)rows.kind) {
    memory[step->target + (step->rows - 1) * step->target_stride + to - 1] ^= 1;
  }
}

// The real kernel is weak, because a build has only some of them.
#define WRAP_ROWS(name)                                                                      \
  rows_kernel __real_rows_##name __attribute__((weak));                                      \
  void __wrap_rows_##name(const rows_tables *tables, uint8_t *memory, const rows_step *step, \
                          ptrdiff_t from, ptrdiff_t to) {                                    \
    __real_rows_##name(tables, memory, step, from, to);                                      \
    spoil(#name, memory, step, to);                                                          \
  }

WRAP_ROWS(portable)
WRAP_ROWS(avx2)
WRAP_ROWS(avx2gfni)
WRAP_ROWS(avx512)
WRAP_ROWS(avx512gfni)
WRAP_ROWS(neon)
