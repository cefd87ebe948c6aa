// A product plus a square, in one pass and with one reduction, for the step on pairs.
#define HAS_SCALE_PLUS_SQUARE

// If the two arrays are one, a v + v^2 is (a + v) v, and needs no square.
INLINE void scale_plus_square_as(const context *x, vec *out, factors f, const vec *squared,
                                 mask active, bool are_one, int limbs) {
  modulus p = modulus_of(x);
  reg factor[MAX_LIMBS], a[MAX_LIMBS], b[MAX_LIMBS], kept = repeated(active.group);
  fetch_shared(factor, f.a, limbs);
  for (int i = 0; i < f.count; i += PACK) {
    spacing next = next_of(f.count - i, limbs);
    unreduced sum;
    start(&sum, limbs);
    fetch(b, f.b + i * limbs, next, limbs);
    if (are_one) {
      UNROLL for (int l = 0; l < limbs; l++) a[l] = factor[l] ^ (b[l] & kept);
    } else {
      fetch(a, squared + i * limbs, next, limbs);
      UNROLL for (int l = 0; l < limbs; l++) sum.at[2 * l] = spread(a[l] & kept);
    }
    accumulate(&sum, are_one ? a : factor, b, limbs);
    finish(a, &sum, &p, limbs);
    put(out + i * limbs, next, a, limbs);
  }
}

INLINE void scale_plus_square_of_width(const context *x, vec *out, factors f, const vec *squared,
                                       mask active, int limbs) {
  if (squared == f.b) {
    scale_plus_square_as(x, out, f, squared, active, true, limbs);
  } else {
    scale_plus_square_as(x, out, f, squared, active, false, limbs);
  }
}

// out[i] = factor * in[i], plus the square of squared[i] in the active lanes.
NOINLINE void scale_plus_square(const context *x, vec *out, const vec *factor, const vec *in,
                                const vec *squared, int count, mask active) {
  factors f = {factor, in, 0, 0, count};
  switch (width(x)) {
    CASE(1, scale_plus_square_of_width, x, out, f, squared, active);
    CASE(2, scale_plus_square_of_width, x, out, f, squared, active);
    CASE(3, scale_plus_square_of_width, x, out, f, squared, active);
    CASE(4, scale_plus_square_of_width, x, out, f, squared, active);
  }
}
