#include "plan/linear.h"

linear_map linear_map_make(arena *memory, const element *columns, int bits) {
  int bytes = (bits + 7) / 8, limbs = (bits + 63) / 64;
  uint64_t *images = IS_SMALL ? NULL : arena_array(memory, bytes * 256 * limbs, sizeof *images);
  uint64_t *kept = arena_array(memory, 8 * bytes * limbs + 1, sizeof *kept);
  for (int i = 0; i < bits; i++) {
    memcpy(kept + i * limbs, columns[i].limb, limbs * sizeof *kept);
    if (IS_SMALL) continue;
    uint64_t *without = images + i / 8 * 256 * limbs, *with = without + (limbs << i % 8);
    for (int value = 0; value < 1 << i % 8; value++) {
      for (int l = 0; l < limbs; l++) *with++ = *without++ ^ columns[i].limb[l];
    }
  }
  return (linear_map){bytes, limbs, images, kept};
}

element linear_map_apply(const linear_map *map, element a) {
  if (IS_SMALL) return linear_map_apply_evenly(map, a);
  if (map->limbs == 1) return linear_map_apply_limbs(map, &a, 1);
  if (map->limbs == 2) return linear_map_apply_limbs(map, &a, 2);
  return map->limbs == 3 ? linear_map_apply_limbs(map, &a, 3) : linear_map_apply_limbs(map, &a, 4);
}

INLINE element apply_evenly(const linear_map *map, const element *a, int limbs) {
  element sum = {{0}};
  const uint64_t *column = map->columns;
  UNROLL for (int from = 0; from < limbs; from++) {
    uint64_t rest = a->limb[from];
    for (int left = min(8, map->bytes - 8 * from); left > 0; left--, rest >>= 8) {
      UNROLL for (int bit = 0; bit < 8; bit++, column += limbs) {
        uint64_t chosen = opaque(-(rest >> bit & 1));
        UNROLL for (int l = 0; l < limbs; l++) sum.limb[l] ^= column[l] & chosen;
      }
    }
  }
  return sum;
}

element linear_map_apply_evenly(const linear_map *map, element a) {
  if (map->limbs == 1) return apply_evenly(map, &a, 1);
  if (map->limbs == 2) return apply_evenly(map, &a, 2);
  return map->limbs == 3 ? apply_evenly(map, &a, 3) : apply_evenly(map, &a, 4);
}

// Gauss-Jordan elimination that keeps map(inverse[i]) = image[i].
bool linear_invert(element *inverse, const element *columns, int bits) {
  element image[MAX_BITS];
  for (int i = 0; i < bits; i++) {
    image[i] = columns[i];
    inverse[i] = element_monomial(i);
  }
  for (int i = 0; i < bits; i++) {
    int pivot = i;
    while (pivot < bits && !element_bit(&image[pivot], i)) pivot++;
    if (pivot == bits) return false;
    element_swap(&image[i], &image[pivot]);
    element_swap(&inverse[i], &inverse[pivot]);
    for (int j = 0; j < bits; j++) {
      if (j == i || !element_bit(&image[j], i)) continue;
      image[j] = element_add(image[j], image[i]);
      inverse[j] = element_add(inverse[j], inverse[i]);
    }
  }
  return true;
}

bit_matrix bit_matrix_zero(arena *memory, int rows, int columns) {
  int groups = (columns + 3) / 4;
  return (bit_matrix){rows, columns, groups, arena_array(memory, rows, groups), NULL, NULL};
}

void bit_matrix_put(bit_matrix *matrix, int row, int column, element value, int bits) {
  uint8_t *entry = matrix->entries + row * matrix->groups + column / 4;
  for (int i = 0; i < bits; i++, entry += matrix->groups) {
    *entry |= element_bit(&value, i) * ENTRY_SCALE << column % 4;
  }
}
