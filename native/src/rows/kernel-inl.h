// The row operations, written once. The including file defines:
//   KERNEL                      the function's name
//   BLOCK_VECTORS               how many vectors of a row to hold in registers at once, 2 or 4
//   COLUMNS_AT_ONCE             2 if one instruction adds three vectors, and the registers suffice
//   vector, load, store, zero   some bytes of a row
//   operand, as_operand         a vector made ready to be multiplied many times
//   factor, as_factor           an element made ready to multiply many vectors
//   add_product(sum, f, x)      sum + f * x
#include <string.h>

#define INLINE static inline __attribute__((always_inline))
#ifdef __clang__
#define UNROLLED _Pragma("unroll")
#else
#define UNROLLED _Pragma("GCC unroll 4")
#endif

#ifndef COLUMNS_AT_ONCE
#define COLUMNS_AT_ONCE 1
#endif

enum { BLOCK_ROWS = 4, VECTOR_SIZE = sizeof(vector) };

// A step's places, moved to the first row of a band of target rows.
typedef struct {
  uint8_t *target;
  const uint8_t *source, *matrix;
  ptrdiff_t target_stride, source_stride, matrix_stride;
  int columns, adding;
} band;

// Adds `columns` columns from column j on. Two at once let the compiler fuse their additions.
INLINE void add_columns(const rows_tables *tables, vector sum[BLOCK_ROWS][BLOCK_VECTORS],
                        const band *b, ptrdiff_t at, ptrdiff_t j, int rows, int vectors,
                        int columns) {
  operand x[COLUMNS_AT_ONCE][BLOCK_VECTORS];
  UNROLLED for (ptrdiff_t c = 0; c < columns; c++) {
    const uint8_t *source = b->source + (j + c) * b->source_stride + at;
    UNROLLED for (ptrdiff_t v = 0; v < vectors; v++) {
      x[c][v] = as_operand(load(source + v * VECTOR_SIZE));
    }
  }
  UNROLLED for (ptrdiff_t i = 0; i < rows; i++) {
    UNROLLED for (ptrdiff_t c = 0; c < columns; c++) {
      factor f = as_factor(tables, b->matrix[i * b->matrix_stride + j + c]);
      UNROLLED for (int v = 0; v < vectors; v++) { sum[i][v] = add_product(sum[i][v], f, x[c][v]); }
    }
  }
}

// `rows` and `vectors` are constants at each call, so that the sums stay in registers.
INLINE void multiply_block(const rows_tables *tables, const band *b, ptrdiff_t at, int rows,
                           int vectors) {
  vector sum[BLOCK_ROWS][BLOCK_VECTORS];
  UNROLLED for (ptrdiff_t i = 0; i < rows; i++) {
    const uint8_t *target = b->target + i * b->target_stride + at;
    UNROLLED for (ptrdiff_t v = 0; v < vectors; v++) {
      sum[i][v] = b->adding ? load(target + v * VECTOR_SIZE) : zero();
    }
  }
  ptrdiff_t j = 0;
  for (; j + COLUMNS_AT_ONCE <= b->columns; j += COLUMNS_AT_ONCE) {
    add_columns(tables, sum, b, at, j, rows, vectors, COLUMNS_AT_ONCE);
  }
  if (COLUMNS_AT_ONCE > 1 && j < b->columns) add_columns(tables, sum, b, at, j, rows, vectors, 1);
  UNROLLED for (ptrdiff_t i = 0; i < rows; i++) {
    uint8_t *target = b->target + i * b->target_stride + at;
    UNROLLED for (ptrdiff_t v = 0; v < vectors; v++) { store(target + v * VECTOR_SIZE, sum[i][v]); }
  }
}

INLINE void multiply_band(const rows_tables *tables, const band *b, ptrdiff_t from, ptrdiff_t to,
                          int rows) {
  const ptrdiff_t block = (ptrdiff_t)BLOCK_VECTORS * VECTOR_SIZE;
  for (; from + block <= to; from += block) multiply_block(tables, b, from, rows, BLOCK_VECTORS);
  ptrdiff_t left = (to - from) / VECTOR_SIZE;
  if (left == 1) multiply_block(tables, b, from, rows, 1);
  if (BLOCK_VECTORS > 2 && left == 2) multiply_block(tables, b, from, rows, 2);
  if (BLOCK_VECTORS > 3 && left == 3) multiply_block(tables, b, from, rows, 3);
}

// A low band waits for its loads, so five or six rows are cut evenly.
static void multiply_rows(const rows_tables *tables, const band *first, ptrdiff_t rows,
                          ptrdiff_t from, ptrdiff_t to) {
  band b = *first;
  for (ptrdiff_t height; rows > 0; rows -= height) {
    height = rows == 5 || rows == 6 ? 3 : rows < BLOCK_ROWS ? rows : BLOCK_ROWS;
    if (height == 1) multiply_band(tables, &b, from, to, 1);
    if (height == 2) multiply_band(tables, &b, from, to, 2);
    if (height == 3) multiply_band(tables, &b, from, to, 3);
    if (height == BLOCK_ROWS) multiply_band(tables, &b, from, to, BLOCK_ROWS);
    b.target += height * b.target_stride;
    b.matrix += height * b.matrix_stride;
  }
}

static void multiply(const rows_tables *tables, uint8_t *memory, const rows_step *step,
                     ptrdiff_t from, ptrdiff_t to) {
  band first = {.target = memory + step->target,
                .source = memory + step->source,
                .matrix = memory + step->matrix,
                .target_stride = step->target_stride,
                .source_stride = step->source_stride,
                .matrix_stride = step->matrix_stride,
                .columns = step->columns,
                .adding = step->kind == ROWS_MULTIPLY_ADD};
  multiply_rows(tables, &first, step->rows, from, to);
}

static int32_t first_nonzero(const uint8_t *row, int32_t columns) {
  for (int32_t j = 0; j < columns; j++) {
    if (row[j]) return j;
  }
  return -1;
}

static void reduce(const rows_tables *tables, uint8_t *memory, const rows_step *step,
                   ptrdiff_t length) {
  uint8_t *const first = memory + step->target;
  const ptrdiff_t rows = step->rows;
  const ptrdiff_t stride = step->target_stride;
  for (ptrdiff_t i = 0; i < rows; i++) {
    uint8_t *pivot_row = first + i * stride;
    int32_t pivot = first_nonzero(pivot_row, step->columns);
    memcpy(memory + step->matrix + i * sizeof pivot, &pivot, sizeof pivot);
    if (pivot < 0) continue;
    factor scale = as_factor(tables, tables->inverse[pivot_row[pivot]]);
    // The pivot's own vector holds the other rows' multipliers, so it changes last.
    for (ptrdiff_t at = length - VECTOR_SIZE; at + VECTOR_SIZE > pivot; at -= VECTOR_SIZE) {
      vector scaled = add_product(zero(), scale, as_operand(load(pivot_row + at)));
      operand x = as_operand(scaled);
      for (ptrdiff_t j = 0; j < rows; j++) {
        uint8_t *row = first + j * stride;
        store(row + at, add_product(load(row + at), as_factor(tables, row[pivot]), x));
      }
      store(pivot_row + at, scaled);
    }
  }
}

#include "rows/elements-inl.h"

void KERNEL(const rows_tables *tables, uint8_t *memory, const rows_step *step, ptrdiff_t from,
            ptrdiff_t to) {
  // A reduction comes only to a kernel whose vectors divide its rows, or its elements.
  const int narrow = (int)VECTOR_SIZE <= (int)ROWS_GRAIN;
  if (narrow && step->kind == ROWS_REDUCE) {
    reduce(tables, memory, step, to);
  } else if (step->kind == ROWS_REDUCE_ELEMENTS) {
    reduce_elements(tables, memory, step);
  } else {
    multiply(tables, memory, step, from, to);
  }
}
