// What each instruction set's file provides. Each takes the bytes [from, to) of the step's rows,
// where to - from is a multiple of its vector's size.
#ifndef GABIDULIN_ROWS_PATHS_H
#define GABIDULIN_ROWS_PATHS_H

#include "rows/rows.h"

typedef void rows_kernel(const rows_tables *tables, uint8_t *memory, const rows_step *step,
                         ptrdiff_t from, ptrdiff_t to);

rows_kernel rows_portable, rows_avx2, rows_avx2gfni, rows_avx512, rows_avx512gfni, rows_neon;

enum { ROWS_MOST_PATHS = 6 };

// The CPU features that a path's kernels use.
unsigned rows_path_needs(int path);

#endif
