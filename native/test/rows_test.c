// Every usable path of the row operations, against a byte-by-byte model. Whole memories are
// compared, so a write outside a row fails too.
#include "rows/rows.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_ROWS = 19, STRIDE = 1499, AREA = (MAX_ROWS + 1) * STRIDE, SIZE = 3 * AREA };

static uint8_t actual[SIZE], expected[SIZE], times[256][256];
static rows_tables tables;
static uint64_t seed = 1;

static int below(int bound) {
  seed = seed * 6364136223846793005U + 1442695040888963407U;
  return (int)((seed >> 33) % (unsigned)bound);
}

static void use_modulus(int modulus) {
  gabidulin_rows_prepare(&tables, modulus);
  for (int a = 0; a < 256; a++) {
    times[a][0] = 0;
    for (int b = 1; b < 256; b++) {
      int twice = times[a][b / 2] << 1;
      times[a][b] = (uint8_t)((twice > 255 ? twice ^ modulus : twice) ^ (b % 2 ? a : 0));
    }
  }
}

static void model_multiply(const rows_step *s) {
  for (int i = 0; i < s->rows; i++) {
    for (int at = 0; at < s->length; at++) {
      uint8_t *sum = &expected[s->target + i * s->target_stride + at];
      if (s->kind == ROWS_MULTIPLY) *sum = 0;
      for (int j = 0; j < s->columns; j++) {
        *sum ^= times[expected[s->matrix + i * s->matrix_stride + j]]
                     [expected[s->source + j * s->source_stride + at]];
      }
    }
  }
}

static void model_reduce(const rows_step *s) {
  for (int i = 0; i < s->rows; i++) {
    uint8_t *row = &expected[s->target + i * s->target_stride];
    int32_t pivot = 0;
    while (pivot < s->columns && !row[pivot]) pivot++;
    if (pivot == s->columns) pivot = -1;
    memcpy(&expected[s->matrix + 4 * i], &pivot, 4);
    if (pivot < 0) continue;
    int inverse = 1;
    while (times[inverse][row[pivot]] != 1) inverse++;
    for (int at = 0; at < s->length; at++) row[at] = times[inverse][row[at]];
    for (int j = 0; j < s->rows; j++) {
      uint8_t *other = &expected[s->target + j * s->target_stride];
      uint8_t c = j == i ? 0 : other[pivot];
      for (int at = 0; at < s->length; at++) other[at] ^= times[c][row[at]];
    }
  }
}

// Odd addresses, lengths on both sides of each block size, and sources that overlap or run back.
static rows_step random_step(rows_kind kind, int trial) {
  static const int STRIDES[] = {STRIDE, STRIDE - 83, -83, -1};
  rows_step s = {.kind = kind,
                 .rows = below(MAX_ROWS + 1),
                 .columns = below(MAX_ROWS + 1),
                 .length = ROWS_GRAIN * (trial % 12 == 11 ? 45 : trial % 12),
                 .target = below(64),
                 .target_stride = STRIDE,
                 .source_stride = STRIDES[below(4)],
                 .matrix = 2 * AREA + below(64),
                 .matrix_stride = MAX_ROWS + below(8)};
  s.source = AREA + below(64) + (s.source_stride < 0 ? 2 * STRIDE : 0);
  if (kind == ROWS_REDUCE) s.columns = below(s.length + 1);
  return s;
}

// Gives the rows late pivots and dependencies, which random rows lack.
static void degenerate(const rows_step *s) {
  for (int i = 0; i < s->rows; i++) {
    uint8_t *row = &expected[s->target + i * s->target_stride];
    if (below(3) == 0) memset(row, 0, below(s->length + 1));
    if (i > 0 && below(4) == 0) memcpy(row, row - s->target_stride, s->columns);
  }
}

static int agrees_with_the_model(int path, int trial) {
  rows_step steps[] = {random_step(ROWS_REDUCE, trial), random_step(ROWS_MULTIPLY_ADD, trial),
                       random_step(ROWS_MULTIPLY, trial)};
  int first = below(3);
  int count = 1 + below(3 - first);
  for (int i = 0; i < SIZE; i++) expected[i] = (uint8_t)below(256);
  degenerate(&steps[0]);
  memcpy(actual, expected, SIZE);
  gabidulin_rows_run(path, &tables, actual, steps + first, count);
  for (int i = first; i < first + count; i++) (i == 0 ? model_reduce : model_multiply)(&steps[i]);
  return memcmp(actual, expected, SIZE) == 0;
}

int main(void) {
  static const int MODULI[] = {0x11D, 0x11B};
  const int trials = getenv("GABIDULIN_TEST_BRIEF") ? 36 : 240;
  int passed = 0;
  int failed = 0;
  for (int m = 0; m < 2; m++) {
    use_modulus(MODULI[m]);
    for (int path = 0; gabidulin_rows_name(path); path++) {
      if (!gabidulin_rows_usable(path)) continue;
      int trial = 0;
      while (trial < trials && agrees_with_the_model(path, trial)) trial++;
      printf("%s rows on %s agree with the model modulo %#x\n", trial == trials ? "ok" : "FAILED",
             gabidulin_rows_name(path), (unsigned)MODULI[m]);
      ++*(trial == trials ? &passed : &failed);
    }
  }
  printf("%d passed, %d failed\n", passed, failed);
  return failed > 0 || passed == 0;
}
