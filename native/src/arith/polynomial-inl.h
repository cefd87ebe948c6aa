// Bit slices in the polynomial basis of a trinomial or pentanomial. Planes that pad an element to
// Karatsuba's size are zero. The includer defines FIXED_WIDTH, as 0, or as 16 for 13 to 16 bits.
#include "core.h"

enum { ARITHMETIC = POLYNOMIAL_BITS, MAX_LEAF = VEC_REGISTERS == 16 ? 5 : 8 };

#include "arith/planes-inl.h"

#include "arith/karatsuba-inl.h"

enum { ROWS_AT_ONCE = 8 };

INLINE int bits_of(const context *x) {
  int bits = x->core->size.bits;
  if (FIXED_WIDTH != 0 && (bits < 13 || bits > 16)) __builtin_unreachable();
  return bits;
}

static int slices_for(const sizes *size) {
  return FIXED_WIDTH ? FIXED_WIDTH : padded_size(size->bits, 1);
}

static int scratch_vectors(const core *c) {
  int terms = max(longest_sum(c), ROWS_AT_ONCE);
  return max(max(packed_planes(&c->size), c->size.n * stride_for(c->width)),
             karatsuba_vectors(c->width, terms));
}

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

// What the search for a sparse modulus finds, for the sizes that get code of their own.
enum { MAX_UNROLLED = 64, MAX_KNOWN_TAP = 7 };
INLINE sparse_modulus known_modulus(int bits) {
  if (bits == 13) return (sparse_modulus){13, {1, 3, 4}};
  if (bits == 14) return (sparse_modulus){14, {5, NO_TAP, NO_TAP}};
  if (bits == 15) return (sparse_modulus){15, {1, NO_TAP, NO_TAP}};
  if (bits == 16) return (sparse_modulus){16, {1, 3, 5}};
  return bits == 32 ? (sparse_modulus){32, {2, 3, 7}} : (sparse_modulus){64, {1, 3, 4}};
}

INLINE void reduce_unrolled(vec *restrict out, vec *restrict product, int bits) {
  sparse_modulus p = known_modulus(bits);
  int taps = p.tap[1] == NO_TAP ? 1 : 3;
  UNROLL for (int t = 0; t < taps; t++) {
    UNROLL for (int i = 0; i < MAX_KNOWN_TAP; i++) {
      if (i < p.tap[t] - 1) carry_over(product + bits, p, t, i);
    }
  }
  UNROLL for (int i = 0; i < bits; i++) out[i] = remainder_plane(product, p, taps, i);
  UNROLL for (int i = bits; i < 16; i++) out[i] = (vec){0};
}

INLINE void reduce_16_planes(const context *x, vec *out, vec *product) {
  switch (bits_of(x)) {
    CASE(13, reduce_unrolled, out, product);
    CASE(14, reduce_unrolled, out, product);
    CASE(15, reduce_unrolled, out, product);
    CASE(16, reduce_unrolled, out, product);
  }
}

NOINLINE void reduce(const context *x, vec *out, vec *product) {
  if (width(x) == 16) {
    reduce_16_planes(x, out, product);
    return;
  }
  switch (bits_of(x)) {
    CASE(32, reduce_unrolled, out, product);
    CASE(64, reduce_unrolled, out, product);
    default:
      reduce_any(out, product, x->core->bit.modulus, width(x));
  }
}

NOINLINE void products(const context *x, vec *out, int outputs, factors f) {
  vec *product = x->scratch, *scratch = product + 2 * width(x);
  for (; outputs > 0; outputs--, out += stride(x), f.b += stride(x)) {
    if (FIXED_WIDTH == 16) {
      last_levels(product, &f, scratch, MAX_LEAF >= 8 ? 1 : 2, MAX_LEAF >= 8 ? 8 : 4);
      reduce_16_planes(x, out, product);
    } else {
      karatsuba(product, &f, width(x), scratch);
      reduce(x, out, product);
    }
  }
}

INLINE void spread_plane(vec *product, const vec *in, int i) {
  product[2 * i] = in[i];
  product[2 * i + 1] = (vec){0};
}

// Unrolled, the zeros between the planes vanish from the code.
INLINE void square_unrolled(vec *out, const vec *in, int bits) {
  vec product[2 * MAX_UNROLLED];
  UNROLL for (int i = 0; i < bits; i++) spread_plane(product, in, i);
  reduce_unrolled(out, product, bits);
}

NOINLINE void square(const context *x, vec *out, const vec *in) {
  int bits = bits_of(x);
  switch (bits) {
    CASE(13, square_unrolled, out, in);
    CASE(14, square_unrolled, out, in);
    CASE(15, square_unrolled, out, in);
    CASE(16, square_unrolled, out, in);
    CASE(32, square_unrolled, out, in);
    CASE(64, square_unrolled, out, in);
    default:
      for (int i = 0; i < bits; i++) spread_plane(x->scratch, in, i);
      reduce(x, out, x->scratch);
  }
}

static void square_repeatedly(const context *x, vec *out, const vec *in, int times) {
  for (; times > 0; times--, in = out) square(x, out, in);
}

static void twist(const context *x, vec *array, int count) {
  int times = x->core->size.twist;
  if (times <= 2) {
    for (; count > 0; count--, array += stride(x)) square_repeatedly(x, array, array, times);
    return;
  }
  copy(x, x->scratch, array, count);
  map_planes(x, &x->core->bit.sigma, false, array, stride(x), x->scratch, stride(x), count);
}

// An output is the sum over i of x^i times the sum of the inputs whose constant has bit i.
static void apply(const context *x, vec *out, const fixed_map *map, int rows, const vec *in) {
  int bits = bits_of(x);
  for (int first = 0; first < rows; first += ROWS_AT_ONCE) {
    int count = min(ROWS_AT_ONCE, rows - first);
    memset(x->scratch, 0, 2 * bits * count * sizeof(vec));
    sums s = {.matrix = &map->bits,
              .first_row = first * bits,
              .runs = count,
              .run = bits,
              .adding = true,
              .out = x->scratch,
              .run_step = 2 * bits,
              .row_step = 1,
              .out_copy_step = 1,
              .in = in,
              .column_step = stride(x),
              .in_copy_step = 1};
    sum_items(x, &s, bits);
    for (int i = 0; i < count; i++)
      reduce(x, out + (first + i) * stride(x), x->scratch + 2 * bits * i);
  }
}

#include "arith/inverse-inl.h"

INLINE void invert(const context *x, vec *out, const vec *a) { invert_by_powers(x, out, a); }
