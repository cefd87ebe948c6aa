// The tables, and the choice of a kernel for each step.
#include <string.h>

#include "cpu.h"
#include "rows/paths.h"

// A path with 64-byte vectors leaves a row's odd 32 bytes to the narrow kernel, and reductions too,
// which mostly have short rows, unless an element fills a vector.
typedef struct {
  const char *name;
  unsigned needs;
  rows_kernel *narrow, *wide;
} rows_path;

enum { WIDE_SIZE = 64 };

static const rows_path PATHS[] = {
#ifdef GABIDULIN_X86
    {"avx512-gfni", CPU_AVX2 | CPU_AVX512 | CPU_GFNI, IF_GFNI(rows_avx2gfni),
     IF_GFNI(rows_avx512gfni)},
    {"avx2-gfni", CPU_AVX2 | CPU_GFNI, IF_GFNI(rows_avx2gfni), NULL},
    {"avx512", CPU_AVX2 | CPU_AVX512, rows_avx2, rows_avx512},
    {"avx2", CPU_AVX2, rows_avx2, NULL},
#endif
#ifdef GABIDULIN_NEON
    {"neon", CPU_NEON, rows_neon, NULL},
#endif
    {"portable", 0, rows_portable, NULL},
};

GABIDULIN_EXPORT const char *gabidulin_rows_name(int path) {
  return path >= 0 && (size_t)path < sizeof PATHS / sizeof *PATHS ? PATHS[path].name : NULL;
}

_Static_assert(sizeof PATHS / sizeof *PATHS <= ROWS_MOST_PATHS, "each path has a verdict");

unsigned rows_path_needs(int path) { return PATHS[path].needs; }

GABIDULIN_EXPORT int gabidulin_rows_kinds(void) { return ROWS_REDUCE_ELEMENTS + 1; }

GABIDULIN_EXPORT int gabidulin_rows_tables_size(void) { return sizeof(rows_tables); }

// Fills the logarithms and powers, and says whether the base generates the field.
static int takes_logs_to(unsigned base, rows_tables *tables, unsigned modulus) {
  memset(tables->powers, 0, sizeof tables->powers);
  tables->logs[0] = ROWS_LOG_OF_ZERO;
  uint8_t power = 1;
  for (int log = 0; log < ROWS_LOG_OF_ZERO; log++) {
    if (power == 1 && log % 255 != 0) return 0;
    tables->powers[log] = power;
    tables->logs[power] = log % 255;
    power = rows_product(power, base, modulus);
  }
  return 1;
}

GABIDULIN_EXPORT void gabidulin_rows_prepare(rows_tables *tables, int modulus) {
  unsigned base = 2;
  while (!takes_logs_to(base, tables, modulus)) base++;
  for (unsigned c = 0; c < 256; c++) {
    for (unsigned i = 0; i < 16; i++) {
      tables->nibbles[c][i] = rows_product(c, i, modulus);
      tables->nibbles[c][16 + i] = rows_product(c, i << 4, modulus);
    }
    tables->affine[c] = 0;
    uint8_t square = c;
    uint8_t inverse = 1; // becomes c^254 = c^2 * c^4 * ... * c^128
    for (unsigned b = 0; b < 8; b++) {
      uint64_t image = rows_product(c, 1U << b, modulus);
      tables->doubles[c][b] = image * 0x0101010101010101U;
      // Byte 7 - i of the matrix selects the bits that make bit i of the product.
      for (unsigned i = 0; i < 8; i++) tables->affine[c] |= (image >> i & 1) << (8 * (7 - i) + b);
      if (b > 0) inverse = rows_product(inverse, square, modulus);
      square = rows_product(square, square, modulus);
    }
    tables->inverse[c] = inverse;
  }
}

GABIDULIN_EXPORT void gabidulin_rows_run(int path, const rows_tables *tables, uint8_t *memory,
                                         const rows_step *steps, int count) {
  const rows_path *chosen = &PATHS[path];
  for (const rows_step *step = steps; step < steps + count; step++) {
    ptrdiff_t done = 0;
    int is_product = step->kind == ROWS_MULTIPLY || step->kind == ROWS_MULTIPLY_ADD;
    int has_wide_elements = step->kind == ROWS_REDUCE_ELEMENTS && step->source > ROWS_GRAIN &&
                            step->source <= WIDE_SIZE;
    if (chosen->wide && (is_product || has_wide_elements) && step->length >= WIDE_SIZE) {
      done = step->length - step->length % WIDE_SIZE;
      chosen->wide(tables, memory, step, 0, done);
    }
    if (done == 0 || done < step->length) chosen->narrow(tables, memory, step, done, step->length);
  }
}
