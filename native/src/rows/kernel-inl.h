// The row operations, written once. The including file defines:
//   KERNEL                      the function's name
//   BLOCK_VECTORS               how many vectors of a row to hold in registers at once, 2 or 4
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

enum { BLOCK_ROWS = 4, VECTOR_SIZE = sizeof(vector) };

// A step's places, moved to the first row of a band of target rows.
typedef struct {
  uint8_t *target;
  const uint8_t *source, *matrix;
  ptrdiff_t target_stride, source_stride, matrix_stride;
  int columns, adding;
} band;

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
  for (ptrdiff_t j = 0; j < b->columns; j++) {
    const uint8_t *source = b->source + j * b->source_stride + at;
    operand x[BLOCK_VECTORS];
    UNROLLED for (ptrdiff_t v = 0; v < vectors; v++) {
      x[v] = as_operand(load(source + v * VECTOR_SIZE));
    }
    UNROLLED for (ptrdiff_t i = 0; i < rows; i++) {
      factor f = as_factor(tables, b->matrix[i * b->matrix_stride + j]);
      UNROLLED for (int v = 0; v < vectors; v++) { sum[i][v] = add_product(sum[i][v], f, x[v]); }
    }
  }
  UNROLLED for (ptrdiff_t i = 0; i < rows; i++) {
    uint8_t *target = b->target + i * b->target_stride + at;
    UNROLLED for (ptrdiff_t v = 0; v < vectors; v++) { store(target + v * VECTOR_SIZE, sum[i][v]); }
  }
}

INLINE void multiply_band(const rows_tables *tables, const band *b, ptrdiff_t from, ptrdiff_t to,
                          int rows) {
  const ptrdiff_t block = (ptrdiff_t)BLOCK_VECTORS * VECTOR_SIZE;
  for (; from + block <= to; from += block) multiply_block(tables, b, from, rows, BLOCK_VECTORS);
  for (; from < to; from += VECTOR_SIZE) multiply_block(tables, b, from, rows, 1);
}

static void multiply_rows(const rows_tables *tables, band first, ptrdiff_t rows, ptrdiff_t from,
                          ptrdiff_t to) {
  for (ptrdiff_t row = 0; row < rows;) {
    band b = first;
    b.target += row * b.target_stride;
    b.matrix += row * b.matrix_stride;
    if (rows - row >= BLOCK_ROWS) {
      multiply_band(tables, &b, from, to, BLOCK_ROWS);
      row += BLOCK_ROWS;
    } else if (rows - row >= 2) {
      multiply_band(tables, &b, from, to, 2);
      row += 2;
    } else {
      multiply_band(tables, &b, from, to, 1);
      row++;
    }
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
  multiply_rows(tables, first, step->rows, from, to);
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
  // Reductions come only to kernels whose vectors divide a grain.
  const int narrow = (int)VECTOR_SIZE <= (int)ROWS_GRAIN;
  if (narrow && step->kind == ROWS_REDUCE) {
    reduce(tables, memory, step, to);
  } else if (narrow && step->kind == ROWS_REDUCE_ELEMENTS) {
    reduce_elements(tables, memory, step);
  } else {
    multiply(tables, memory, step, from, to);
  }
}
