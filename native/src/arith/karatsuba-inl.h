// Sums of products of polynomials whose coefficients are slices. The includer defines `add_times`,
// which adds a product of two vectors, and MAX_LEAF, the largest size that its registers hold.
//
// Karatsuba's recursion runs over a whole sum at once, so it recombines once for all its terms.

// The least size leaf * 2^levels that holds this many coefficients.
INLINE int padded_size(int size, int least_levels) {
  int levels = least_levels;
  while (MAX_LEAF << levels < size) levels++;
  return (((size - 1) >> levels) + 1) << levels;
}

INLINE int karatsuba_vectors(int size, int terms) { return 2 * size * (terms + 2); }

// A leaf may add up two or four parts of each factor as it loads them. The parts lie at these
// distances, of which either may be 0 for none.
typedef struct folding {
  int near, far;
} folding;

INLINE vec coefficient(const vec *factor, int i, folding by) {
  vec sum = factor[i * GROUPS];
  if (by.near) sum ^= factor[i + by.near];
  if (by.far) sum ^= factor[i + by.far];
  if (by.near && by.far) sum ^= factor[i + by.near + by.far];
  return sum;
}

// The schoolbook product in registers.
INLINE void leaf(vec *sum, factors f, int size, folding by) {
  UNROLL for (int i = 0; i < 2 * size; i++) sum[i] = (vec){0};
  int p = f.count;
  do {
    vec a[MAX_LEAF];
    UNROLL for (int i = 0; i < size; i++) a[i] = coefficient(f.a, i, by);
    UNROLL for (int j = 0; j < size; j++) {
      vec b = coefficient(f.b, j, by);
      UNROLL for (int i = 0; i < size; i++) sum[i + j] = add_times(sum[i + j], a[i], b);
    }
    f.a += f.a_step;
    f.b += f.b_step;
  } while (--p > 0);
}

INLINE factors upper_halves(factors f, int half) {
  f.a += half;
  f.b += half;
  return f;
}

// One step of adding (middle + low + high) x^half to the product, which holds low and high.
INLINE void recombine(vec *product, const vec *middle, int half, int i) {
  vec shared = product[half + i] ^ product[2 * half + i];
  product[half + i] = shared ^ product[i] ^ middle[i];
  product[2 * half + i] = shared ^ product[3 * half + i] ^ middle[half + i];
}

INLINE void three_leaves(vec *product, factors f, int half, int far) {
  vec sum[2 * MAX_LEAF];
  leaf(sum, f, half, (folding){0, far});
  UNROLL for (int i = 0; i < 2 * half; i++) product[i] = sum[i];
  leaf(sum, upper_halves(f, half), half, (folding){0, far});
  UNROLL for (int i = 0; i < 2 * half; i++) product[2 * half + i] = sum[i];
  if (VEC_REGISTERS < 8 * half) forget_memory();
  leaf(sum, f, half, (folding){half, far});
  UNROLL for (int i = 0; i < half; i++) recombine(product, sum, half, i);
}

// Takes `turn` coefficients at a time.
INLINE void fold_halves(vec *out, const vec *in, ptrdiff_t step, int count, int half, int turn) {
  for (; count > 0; count--, in += step - half) {
    for (const vec *end = in + half; in < end; in += turn, out += turn) {
      UNROLL for (int i = 0; i < turn; i++) out[i] = in[i] ^ in[half + i];
    }
  }
}

// The sums of each factor's two halves, in 2 * half * count vectors.
INLINE factors folded_halves(vec *out, factors f, int half, int turn) {
  fold_halves(out, f.a, f.a_step, f.count, half, turn);
  fold_halves(out + f.count * half, f.b, f.b_step, f.count, half, turn);
  return (factors){out, out + f.count * half, half, half, f.count};
}

INLINE void recombine_all(vec *product, const vec *middle, int half, int turn) {
  for (const vec *end = middle + half; middle < end; middle += turn, product += turn) {
    UNROLL for (int i = 0; i < turn; i++) recombine(product, middle, half, i);
  }
}

// The last two levels, with their sizes known.
INLINE void nine_leaves(vec *product, factors f, vec *scratch, int leaf_size) {
  int half = 2 * leaf_size;
  vec *middle = scratch;
  for (int part = 0; part < 2; part++, keep_as_loop()) {
    three_leaves(product + part * 2 * half, upper_halves(f, part * half), leaf_size, 0);
  }
  three_leaves(middle, f, leaf_size, half);
  recombine_all(product, middle, half, half);
}

INLINE void last_levels(vec *product, const factors *f, vec *scratch, int levels, int leaf_size) {
  if (leaf_size <= MAX_LEAF / 2 || leaf_size > MAX_LEAF) return;
  if (levels == 1) {
    three_leaves(product, *f, leaf_size, 0);
  } else {
    nine_leaves(product, *f, scratch, leaf_size);
  }
}

// Writes 2 * size coefficients, the last of them zero.
NOINLINE void karatsuba(vec *product, const factors *f, int size, vec *scratch) {
  int half = size / 2;
  if (size <= 4 * MAX_LEAF) {
    int levels = half <= MAX_LEAF ? 1 : 2;
    switch (size >> levels) {
      CASE(3, last_levels, product, f, scratch, levels);
      CASE(4, last_levels, product, f, scratch, levels);
      CASE(5, last_levels, product, f, scratch, levels);
      CASE(6, last_levels, product, f, scratch, levels);
      CASE(7, last_levels, product, f, scratch, levels);
      CASE(8, last_levels, product, f, scratch, levels);
    }
    return;
  }
  factors upper = {f->a + half, f->b + half, f->a_step, f->b_step, f->count};
  karatsuba(product, f, half, scratch);
  karatsuba(product + size, &upper, half, scratch);
  vec *middle = scratch;
  factors folded = folded_halves(scratch + size, *f, half, 4);
  karatsuba(middle, &folded, half, scratch + size * (f->count + 1));
  recombine_all(product, middle, half, 4);
}
