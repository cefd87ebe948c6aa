// The known answers of the row operations. They come from a product that reads no table.
#include <stdbool.h>
#include <string.h>

#include "check/noise.h"
#include "check/verdict.h"
#include "cpu.h"
#include "rows/paths.h"

// The length is a block of the widest vectors, one more such vector, and an odd 32 bytes.
enum { MODULUS = 0x11D, ROWS = 7, COLUMNS = 3, LENGTH = 352, SHORT = 2 * ROWS_GRAIN };
enum { SOURCE = ROWS * LENGTH, MATRIX = SOURCE + COLUMNS * LENGTH, SIZE = MATRIX + 4 * ROWS };

static uint8_t times(uint8_t a, uint8_t b) { return rows_product(a, b, MODULUS); }

static bool multiplies_rightly(int path, const rows_tables *tables, rows_kind kind) {
  uint8_t actual[SIZE], expected[SIZE];
  uint64_t noise = kind;
  for (int i = 0; i < SIZE; i++) actual[i] = expected[i] = next_noise(&noise);
  for (int at = 0; at < ROWS * LENGTH; at++) {
    if (kind == ROWS_MULTIPLY) expected[at] = 0;
    for (int j = 0; j < COLUMNS; j++) {
      expected[at] ^= times(actual[SOURCE + j * LENGTH + at % LENGTH],
                            actual[MATRIX + at / LENGTH * COLUMNS + j]);
    }
  }
  // Bands of each height, and blocks of each width.
  static const struct {
    int row, rows, from, to;
  } PIECES[] = {{0, 4, 0, LENGTH}, {4, 3, 0, 192}, {4, 2, 192, LENGTH}, {6, 1, 192, LENGTH}};
  for (int i = 0; i < 4; i++) {
    int row = PIECES[i].row, from = PIECES[i].from;
    rows_step step = {kind,   PIECES[i].rows, COLUMNS, PIECES[i].to - from,    row * LENGTH + from,
                      LENGTH, SOURCE + from,  LENGTH,  MATRIX + row * COLUMNS, COLUMNS};
    gabidulin_rows_run(path, tables, actual, &step, 1);
  }
  return memcmp(actual, expected, SIZE) == 0;
}

// Starts from reduced rows, of which the last is zero, and mixes each into those after it.
static bool reduces_rightly(int path, const rows_tables *tables) {
  struct {
    uint8_t rows[ROWS][SHORT];
    int32_t pivots[ROWS];
  } actual = {0}, expected = {0};
  uint64_t noise = 1;
  for (int i = 0; i < ROWS - 1; i++) {
    for (int at = ROWS; at < SHORT; at++) expected.rows[i][at] = next_noise(&noise);
    expected.rows[i][i] = 1;
    expected.pivots[i] = i;
    for (int j = i; j < ROWS; j++) {
      uint8_t factor = next_noise(&noise) | 1;
      for (int at = 0; at < SHORT; at++) actual.rows[j][at] ^= times(expected.rows[i][at], factor);
    }
  }
  expected.pivots[ROWS - 1] = -1;
  rows_step step = {ROWS_REDUCE, ROWS, ROWS, SHORT, .target_stride = SHORT, .matrix = ROWS * SHORT};
  gabidulin_rows_run(path, tables, (uint8_t *)&actual, &step, 1);
  return memcmp(&actual, &expected, sizeof actual) == 0;
}

// Adds u * v modulo x^m - 2.
static void add_lane_product(int m, uint8_t *sum, const uint8_t *u, const uint8_t *v) {
  for (int i = 0; i < m; i++) {
    for (int j = 0; j < m; j++) sum[(i + j) % m] ^= times(times(u[i], v[j]), i + j < m ? 1 : 2);
  }
}

// Every row is a multiple of (1, v), which is all that must be left.
static bool reduces_elements_rightly(int path, const rows_tables *tables, int m) {
  const int size = (m + ROWS_GRAIN - 1) & -ROWS_GRAIN;
  struct {
    uint8_t rows[ROWS][2 * SHORT];
    int32_t pivots[ROWS];
  } actual = {0};
  uint8_t v[SHORT];
  uint64_t noise = m;
  for (int at = 0; at < m; at++) v[at] = next_noise(&noise);
  for (int i = 0; i < ROWS; i++) {
    for (int at = 0; at < m; at++) actual.rows[i][at] = next_noise(&noise);
    add_lane_product(m, actual.rows[i] + size, actual.rows[i], v);
  }
  rows_step step = {ROWS_REDUCE_ELEMENTS, ROWS, 2, 2 * size, 0, 2 * SHORT, m, 2,
                    sizeof actual.rows,   0};
  gabidulin_rows_run(path, tables, (uint8_t *)&actual, &step, 1);
  bool right = actual.rows[0][0] == 1 && memcmp(actual.rows[0] + size, v, m) == 0;
  for (int i = 0; i < ROWS; i++) right &= actual.pivots[i] == (i == 0 ? 0 : -1);
  return right;
}

static bool rows_path_passes(int path) {
  rows_tables tables;
  gabidulin_rows_prepare(&tables, MODULUS);
  return multiplies_rightly(path, &tables, ROWS_MULTIPLY) &&
         multiplies_rightly(path, &tables, ROWS_MULTIPLY_ADD) && reduces_rightly(path, &tables) &&
         reduces_elements_rightly(path, &tables, 17) && reduces_elements_rightly(path, &tables, 51);
}

GABIDULIN_EXPORT const char *gabidulin_rows_why_unavailable(int path) {
  static verdict verdicts[ROWS_MOST_PATHS];
  if (!gabidulin_rows_name(path)) return "there is no such path";
  const char *lack = cpu_lack(rows_path_needs(path));
  if (lack) return lack;
  if (!verdicts[path]) verdicts[path] |= rows_path_passes(path) ? PASSED : FAILED;
  return verdicts[path] == PASSED ? NULL : FAILED_ITS_CHECK;
}

GABIDULIN_EXPORT int gabidulin_rows_usable(int path) {
  return !gabidulin_rows_why_unavailable(path);
}
