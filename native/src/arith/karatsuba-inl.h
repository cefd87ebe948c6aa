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

// The schoolbook product in registers; `folded`, of the sums of each factor's two halves.
INLINE void leaf(vec *sum, factors f, int size, bool folded) {
  UNROLL for (int i = 0; i < 2 * size; i++) sum[i] = (vec){0};
  int p = f.count;
  do {
    vec a[MAX_LEAF];
    UNROLL for (int i = 0; i < size; i++) {
      a[i] = folded ? f.a[i] ^ f.a[i + size] : f.a[i * GROUPS];
    }
    UNROLL for (int j = 0; j < size; j++) {
      vec b = folded ? f.b[j] ^ f.b[j + size] : f.b[j * GROUPS];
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

INLINE void three_leaves(vec *product, factors f, int half) {
  vec sum[2 * MAX_LEAF];
  leaf(sum, f, half, false);
  UNROLL for (int i = 0; i < 2 * half; i++) product[i] = sum[i];
  leaf(sum, upper_halves(f, half), half, false);
  UNROLL for (int i = 0; i < 2 * half; i++) product[2 * half + i] = sum[i];
  leaf(sum, f, half, true);
  UNROLL for (int i = 0; i < half; i++) recombine(product, sum, half, i);
}

INLINE void leaves_if_used(vec *product, const factors *f, int half) {
  if (MAX_LEAF / 2 < half && half <= MAX_LEAF) three_leaves(product, *f, half);
}

// Sizes are even, so this takes two coefficients at a time.
INLINE void fold_halves(vec *out, const vec *in, ptrdiff_t step, int count, int half) {
  for (; count > 0; count--, in += step, out += half) {
    for (int i = 0; i < half; i += 2) {
      out[i] = in[i] ^ in[half + i];
      out[i + 1] = in[i + 1] ^ in[half + i + 1];
    }
  }
}

// Writes 2 * size coefficients, the last of them zero.
NOINLINE void karatsuba(vec *product, const factors *f, int size, vec *scratch) {
  int half = size / 2;
  if (half <= MAX_LEAF) {
    switch (half) {
      CASE(3, leaves_if_used, product, f);
      CASE(4, leaves_if_used, product, f);
      CASE(5, leaves_if_used, product, f);
      CASE(6, leaves_if_used, product, f);
      CASE(7, leaves_if_used, product, f);
      CASE(8, leaves_if_used, product, f);
    }
    return;
  }
  factors upper = upper_halves(*f, half);
  karatsuba(product, f, half, scratch);
  karatsuba(product + size, &upper, half, scratch);
  vec *middle = scratch, *a = middle + size, *b = a + f->count * half;
  fold_halves(a, f->a, f->a_step, f->count, half);
  fold_halves(b, f->b, f->b_step, f->count, half);
  karatsuba(middle, &(factors){a, b, half, half, f->count}, half, b + f->count * half);
  for (int i = 0; i < half; i++) recombine(product, middle, half, i);
}
