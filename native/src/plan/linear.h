// Maps that are linear over GF(2).
#ifndef GABIDULIN_LINEAR_H
#define GABIDULIN_LINEAR_H

#include <string.h>

#include "compiler.h"
#include "plan/arena.h"
#include "plan/field.h"

// A map of elements, as a table of the images of each value of each byte.
typedef struct linear_map {
  int bytes, limbs;
  const uint64_t *images;  // [byte][value][limb]; NULL in the small archive
  const uint64_t *columns; // [bit][limb], filled up with zeros to whole bytes, and one more limb
} linear_map;

// The map that takes bit i to columns[i].
linear_map linear_map_make(arena *memory, const element *columns, int bits);

element linear_map_apply(const linear_map *map, element a);

// The same, for a caller that knows the number of limbs as it is compiled, on a packed element.
INLINE element linear_map_apply_bytes(const linear_map *map, const uint8_t *packed, int limbs) {
  element sum = {{0}};
  UNROLL for (int i = 0; i < 8 * limbs; i++) {
    if (i > 8 * (limbs - 1) && i >= map->bytes) break;
    const uint64_t *image = map->images + (256 * i + (size_t)packed[i]) * limbs;
    UNROLL for (int l = 0; l < limbs; l++) sum.limb[l] ^= image[l];
  }
  return sum;
}

INLINE element linear_map_apply_limbs(const linear_map *map, const element *a, int limbs) {
  uint8_t packed[MAX_BITS / 8];
  UNROLL for (int l = 0; l < limbs; l++) {
    uint64_t limb = little_endian(a->limb[l]);
    memcpy(packed + 8 * l, &limb, sizeof limb);
  }
  return linear_map_apply_bytes(map, packed, limbs);
}

// The same in constant time: every column is read, and added under a mask.
element linear_map_apply_evenly(const linear_map *map, element a);

// Writes the columns of the inverse map, or returns false if there is none.
bool linear_invert(element *inverse, const element *columns, int bits);

// A binary matrix, stored for the method of the four Russians. A byte holds the bits of a group of
// four columns, times ENTRY_SCALE, from which one addressing mode finds a vector in a table.
//
// Some matrices also have tables for a byte shuffle: what each value of the low nibble of an input
// byte adds to an output byte, and then the same for the high nibble.
// Others have selections for GFNI: byte r of one has bit 7 - c set for the entry (r, c) of a block.
enum { ENTRY_SCALE = 8, NIBBLE_TABLES = 32 };
typedef struct bit_matrix {
  int rows, columns, groups;
  uint8_t *entries;           // [row][group]
  const uint8_t *nibbles;     // [input byte][output byte][NIBBLE_TABLES], or NULL
  const uint64_t *selections; // [8 rows][8 columns], or NULL
} bit_matrix;

bit_matrix bit_matrix_zero(arena *memory, int rows, int columns);

// Writes the low `bits` bits of `value` down a column, from `row` on.
void bit_matrix_put(bit_matrix *matrix, int row, int column, element value, int bits);

#endif
