// Maps that are linear over GF(2).
#ifndef GABIDULIN_LINEAR_H
#define GABIDULIN_LINEAR_H

#include "compiler.h"
#include "plan/arena.h"
#include "plan/field.h"

// A map of elements, as a table of the images of each value of each byte.
typedef struct linear_map {
  int bytes, limbs;
  const uint64_t *images; // [byte][value][limb]
} linear_map;

// The map that takes bit i to columns[i].
linear_map linear_map_make(arena *memory, const element *columns, int bits);

element linear_map_apply(const linear_map *map, element a);

// The same, for a caller that knows the number of limbs as it is compiled.
INLINE element linear_map_apply_limbs(const linear_map *map, const element *a, int limbs) {
  element sum = {{0}};
  const uint64_t *table = map->images;
  UNROLL for (int from = 0; from < limbs; from++) {
    uint64_t rest = a->limb[from];
    for (int i = min(8, map->bytes - 8 * from); i > 0; i--, rest >>= 8, table += 256 * limbs) {
      UNROLL for (int to = 0; to < limbs; to++) sum.limb[to] ^= table[(rest & 255) * limbs + to];
    }
  }
  return sum;
}

// Writes the columns of the inverse map, or returns false if there is none.
bool linear_invert(element *inverse, const element *columns, int bits);

// A binary matrix, stored for the method of the four Russians. A byte covers a group of four
// columns: its low nibble holds their bits, and its high nibble the group's number within a pass.
enum { GROUPS_IN_PASS = 8 };
typedef struct bit_matrix {
  int rows, columns, groups;
  uint8_t *entries; // [row][group]
} bit_matrix;

bit_matrix bit_matrix_zero(arena *memory, int rows, int columns);

// Writes the low `bits` bits of `value` down a column, from `row` on.
void bit_matrix_put(bit_matrix *matrix, int row, int column, element value, int bits);

#endif
