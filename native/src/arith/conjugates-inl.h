// A map of bit slices whose rows are h, h^2, h^4, ..., as the spectrum's are. It takes about 3
// bits^2 operations a row, where the four Russians take columns * bits^2 / 4.
//
// Let Z_v be the sum of those entries of h whose input has bit v. Then output j is the sum over v
// of x^v Z_v^(2^j). A few Z at a time go through all the rows, so that they stay in the cache.

// The zeros between two Z let each be read past its ends.
enum { CONJUGATES_AT_ONCE = 8, CONJUGATE_PITCH = MOST_KNOWN_MODULUS + CONJUGATES_AT_ONCE + 1 };
enum { CONJUGATE_VECTORS = (CONJUGATES_AT_ONCE + 1) * CONJUGATE_PITCH };

INLINE int unreduced_pitch(int bits) { return 2 * bits + CONJUGATES_AT_ONCE; }

INLINE int vectors_for_conjugates(const core *c) {
  const fixed_map *map = &c->maps[MAP_SPECTRUM];
  return map->by_squares ? CONJUGATE_VECTORS + map->rows * unreduced_pitch(c->size.bits) : 0;
}

INLINE void add_shifted(vec *restrict product, const vec *z, int bits, int count) {
  for (const vec *end = z + bits + count - 1; z < end; z++, product++) {
    vec sum = *product;
    UNROLL for (int v = 0; v < count; v++) sum ^= z[v * (CONJUGATE_PITCH - 1)];
    *product = sum;
  }
}

NOINLINE void apply_by_squares(const context *x, vec *out, const fixed_map *map, int rows,
                               const vec *in) {
  int bits = bits_of(x), pitch = unreduced_pitch(bits);
  vec *z = x->scratch, *products = z + CONJUGATE_VECTORS;
  for (int v = 0; v < CONJUGATES_AT_ONCE; v++) {
    clear_planes(z + v * CONJUGATE_PITCH, bits, bits + CONJUGATES_AT_ONCE);
    clear_planes(z + v * CONJUGATE_PITCH, CONJUGATE_PITCH - CONJUGATES_AT_ONCE, CONJUGATE_PITCH);
  }
  memset(products, 0, rows * pitch * sizeof(vec));
  for (int first = 0; first < bits; first += CONJUGATES_AT_ONCE) {
    int count = min(CONJUGATES_AT_ONCE, bits - first);
    sums s = {.matrix = &map->bits,
              .runs = 1,
              .run = bits,
              .out = z,
              .row_step = 1,
              .out_copy_step = CONJUGATE_PITCH,
              .in = in + first,
              .column_step = stride(x),
              .in_copy_step = 1};
    sum_items(x, &s, count);
    for (int row = 0; row < rows; row++) {
      for (vec *each = z; row > 0 && each < z + count * CONJUGATE_PITCH; each += CONJUGATE_PITCH) {
        square(x, each, each);
      }
      switch (count) {
        FOUR_CASES(1, add_shifted, products + row * pitch + first, z, bits);
        FOUR_CASES(5, add_shifted, products + row * pitch + first, z, bits);
      }
    }
  }
  for (int row = 0; row < rows; row++) reduce(x, out + row * stride(x), products + row * pitch);
}
