// Remainders and squares of bit slices, modulo a trinomial or a pentanomial. Each size up to 64
// bits has straight code of its own, which takes about a third of the time of the loops.
#include "plan/sparse_moduli.h"

// Turns the upper half of a product into its quotient by the modulus.
INLINE void carry_over(vec *upper, sparse_modulus p, int t, int i) {
  upper[i] ^= upper[i + p.bits - p.tap[t]];
}

INLINE vec remainder_plane(const vec *product, sparse_modulus p, int taps, int i) {
  const vec *quotient = product + p.bits;
  vec plane = product[i] ^ quotient[i];
  UNROLL for (int t = 0; t < 3; t++) {
    if (t < taps && i >= p.tap[t]) plane ^= quotient[i - p.tap[t]];
  }
  return plane;
}

// The planes from `first` to `end`, which so many taps have reached.
INLINE void remainder_planes(vec *restrict out, const vec *product, sparse_modulus p, int taps,
                             int first, int end) {
  const vec *quotient = product + p.bits;
#pragma GCC unroll 2
  for (ptrdiff_t i = first; i < end; i++) {
    vec plane = product[i] ^ quotient[i];
    UNROLL for (int t = 0; t < taps; t++) plane ^= (quotient - p.tap[t])[i];
    out[i] = plane;
  }
}

INLINE void reduce_any(vec *out, vec *product, sparse_modulus p, int padded) {
  int taps = p.tap[1] == NO_TAP ? 1 : 3;
  UNROLL for (int t = 0; t < 3; t++) {
    for (int i = 0; t < taps && i < p.tap[t] - 1; i++) carry_over(product + p.bits, p, t, i);
  }
  remainder_planes(out, product, p, 0, 0, p.tap[0]);
  remainder_planes(out, product, p, 1, p.tap[0], min(p.tap[1], p.bits));
  if (taps == 3) {
    remainder_planes(out, product, p, 2, p.tap[1], p.tap[2]);
    remainder_planes(out, product, p, 3, p.tap[2], p.bits);
  }
  clear_planes(out, p.bits, padded);
}

INLINE void reduce_unrolled(vec *restrict out, vec *restrict product, int bits) {
  sparse_modulus p = known_modulus(bits);
  int taps = p.tap[1] == NO_TAP ? 1 : 3;
  UNROLL for (int t = 0; t < taps; t++) {
    UNROLL for (int i = 0; i < p.tap[t] - 1; i++) carry_over(product + bits, p, t, i);
  }
  UNROLL for (int i = 0; i < bits; i++) out[i] = remainder_plane(product, p, taps, i);
  UNROLL for (int i = bits; i < padded_planes(bits); i++) out[i] = (vec){0};
}

#define SIXTEEN_CASES(first, ...)       \
  FOUR_CASES((first), __VA_ARGS__);     \
  FOUR_CASES((first) + 4, __VA_ARGS__); \
  FOUR_CASES((first) + 8, __VA_ARGS__); \
  FOUR_CASES((first) + 12, __VA_ARGS__)

// The cases of a switch on the bits, for the known moduli.
#define KNOWN_CASES(...)          \
  FOUR_CASES(13, __VA_ARGS__);    \
  SIXTEEN_CASES(17, __VA_ARGS__); \
  SIXTEEN_CASES(33, __VA_ARGS__); \
  SIXTEEN_CASES(49, __VA_ARGS__)
_Static_assert(LEAST_KNOWN_MODULUS == 13 && MOST_KNOWN_MODULUS == 64, "each size needs its case");

INLINE void reduce_in_line(const context *x, vec *out, vec *product) {
  switch (bits_of(x)) {
    KNOWN_CASES(reduce_unrolled, out, product);
    default:
      reduce_any(out, product, x->core->bit.modulus, width(x));
  }
}

NOINLINE void reduce(const context *x, vec *out, vec *product) { reduce_in_line(x, out, product); }

INLINE void spread_plane(vec *product, const vec *in, int i) {
  product[2 * i] = in[i];
  product[2 * i + 1] = (vec){0};
}

// Unrolled, the zeros between the planes vanish from the code.
INLINE void square_unrolled(vec *out, const vec *in, int bits) {
  vec product[2 * MOST_KNOWN_MODULUS];
  UNROLL for (int i = 0; i < bits; i++) spread_plane(product, in, i);
  reduce_unrolled(out, product, bits);
}

NOINLINE void square(const context *x, vec *out, const vec *in) {
  int bits = bits_of(x);
  switch (bits) {
    KNOWN_CASES(square_unrolled, out, in);
    default:
      for (int i = 0; i < bits; i++) spread_plane(x->scratch, in, i);
      reduce(x, out, x->scratch);
  }
}
