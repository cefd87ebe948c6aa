// Byte slices: slice i of an element holds each lane's coefficient of y^i, in GF(256). The includer
// defines FIXED_WIDTH and GROUPS: narrow fields take several vectors a slice, to spread the cost of
// the loops. Slices that pad an element to Karatsuba's size are zero.
#include "core.h"

enum { ARITHMETIC = TOWER_BYTES, LANES = GROUPS * VEC_BYTES, MAX_LEAF = 4 };

#include "arith/slices-inl.h"

INLINE vec add_times(vec sum, vec a, vec b) { return sum ^ byte_product(a, b); }

#include "arith/karatsuba-inl.h"

typedef uint8_t lane_bytes __attribute__((vector_size(VEC_BYTES)));

enum { MAX_UNROLLED = 8 };

INLINE int bytes_of(const context *x) { return FIXED_WIDTH ? FIXED_WIDTH : x->core->size.bytes; }

// Calls a function with the bytes of an element as a constant, or does `otherwise`.
#define WITH_BYTES(x, otherwise, function, ...) \
  do {                                          \
    if (FIXED_WIDTH) {                          \
      function(__VA_ARGS__, FIXED_WIDTH);       \
      break;                                    \
    }                                           \
    switch (bytes_of(x)) {                      \
      CASE(3, function, __VA_ARGS__);           \
      CASE(5, function, __VA_ARGS__);           \
      CASE(6, function, __VA_ARGS__);           \
      CASE(7, function, __VA_ARGS__);           \
      default:                                  \
        otherwise;                              \
    }                                           \
  } while (0)

// The slices of an element of those sizes.
INLINE int padded(int bytes) { return bytes <= MAX_LEAF ? bytes : bytes + bytes % 2; }

static int slices_for(const sizes *size) { return padded_size(size->bytes, 0); }

INLINE vec nonzero_lanes(vec any) { return (vec)((lane_bytes)any != 0); }

INLINE void broadcast(const context *x, vec *out, const element *value) {
  const uint8_t *bytes = (const uint8_t *)value->limb; // x86 is little-endian
  for (int i = 0; i < width(x); i++) {
    vec slice = (vec)((lane_bytes){0} + bytes[i]);
    UNROLL for (int g = 0; g < GROUPS; g++) out[i * GROUPS + g] = slice;
  }
}

// One group's slices of an element, to and from registers.
INLINE void fetch(vec *slices, const vec *in, int bytes) {
  UNROLL for (int i = 0; i < bytes; i++) slices[i] = in[i * GROUPS];
}

INLINE void put(vec *out, const vec *slices, int bytes) {
  UNROLL for (int i = 0; i < bytes; i++) out[i * GROUPS] = slices[i];
  if (padded(bytes) > bytes) out[bytes * GROUPS] = (vec){0};
}

// The modulus is y^bytes + y^3 + y + constant, so a fold takes one product.
INLINE vec constant_of(const context *x) { return (vec)((lane_bytes){0} + x->core->byte.constant); }

// Folds coefficient bytes + i of a product down.
INLINE void fold_down(vec *product, vec constant, int bytes, int i) {
  vec excess = product[bytes + i];
  if (bytes >= 4) product[i + 3] ^= excess;
  product[i + 1] ^= excess;
  product[i] ^= bytes == 3 ? excess : byte_product(excess, constant);
}

// In a square's product the odd coefficients are zero, until a fold reaches them.
INLINE void reduce(vec *product, vec constant, int bytes, bool is_square) {
  UNROLL for (int i = bytes - 2; i >= 0; i--) {
    bool reached = (bytes >= 4 && i < 2) || (bytes + i) % 2 == 0;
    if (!is_square || reached) fold_down(product, constant, bytes, i);
  }
}

NOINLINE void reduce_any(const context *x, vec *out, vec *product) {
  vec constant = constant_of(x);
  int bytes = bytes_of(x);
  if (bytes <= MAX_UNROLLED) __builtin_unreachable();
  for (int i = bytes - 2; i >= 0; i--) fold_down(product, constant, bytes, i);
  for (int i = 0; i < width(x); i++) out[i] = i < bytes ? product[i] : (vec){0};
}

// `slices` has room for the unreduced square.
INLINE void square_slices(vec *slices, vec constant, int bytes) {
  UNROLL for (int i = bytes - 1; i >= 0; i--) {
    slices[2 * i] = byte_product(slices[i], slices[i]);
    slices[2 * i + 1] = (vec){0};
  }
  reduce(slices, constant, bytes, true);
}

// A sum of schoolbook products for every group, in registers.
typedef struct unreduced {
  vec at[GROUPS][2 * MAX_LEAF];
} unreduced;

INLINE void accumulate(vec *sum, const vec *a, const vec *b, bool is_first, int bytes) {
  UNROLL for (int i = 0; i < bytes; i++) {
    UNROLL for (int j = 0; j < bytes; j++) {
      bool is_fresh = is_first && (i == 0 || j == bytes - 1);
      sum[i + j] = add_times(is_fresh ? (vec){0} : sum[i + j], a[i * GROUPS], b[j]);
    }
  }
}

// If `twisting`, b is squared in place first.
INLINE void add_term(unreduced *sum, const vec *a, const vec *b, vec constant, bool is_first,
                     bool twisting, int bytes) {
  UNROLL for (int g = 0; g < GROUPS; g++) {
    vec slices[2 * MAX_LEAF];
    fetch(slices, b + g, bytes);
    if (twisting) {
      square_slices(slices, constant, bytes);
      put((vec *)b + g, slices, bytes);
    }
    accumulate(sum->at[g], a + g, slices, is_first, bytes);
  }
}

INLINE void finish(vec *out, unreduced *sum, vec constant, int bytes) {
  UNROLL for (int g = 0; g < GROUPS; g++) {
    reduce(sum->at[g], constant, bytes, false);
    put(out + g, sum->at[g], bytes);
  }
}

INLINE void short_sums(vec *restrict out, int outputs, factors f, vec constant, int bytes) {
  for (; outputs > 0; outputs--, out += bytes * GROUPS, f.b += bytes * GROUPS) {
    unreduced sum;
    add_term(&sum, f.a, f.b, constant, true, false, bytes);
    for (int p = 1; p < f.count; p++) {
      add_term(&sum, f.a + p * f.a_step, f.b + p * f.b_step, constant, false, false, bytes);
    }
    finish(out, &sum, constant, bytes);
  }
}

INLINE void products_unrolled(const context *x, vec *out, int outputs, factors f, int bytes) {
  vec constant = constant_of(x);
  if (bytes <= MAX_LEAF) {
    if (f.count == 2) { // the step's own case, without its inner loop
      short_sums(out, outputs, (factors){f.a, f.b, f.a_step, f.b_step, 2}, constant, bytes);
    } else {
      short_sums(out, outputs, f, constant, bytes);
    }
    return;
  }
  for (; outputs > 0; outputs--, out += padded(bytes), f.b += padded(bytes)) {
    vec product[2 * MAX_UNROLLED];
    three_leaves(product, f, padded(bytes) / 2, 0);
    reduce(product, constant, bytes, false);
    put(out, product, bytes);
  }
}

NOINLINE void products_any(const context *x, vec *out, int outputs, factors f, vec *scratch) {
  for (; outputs > 0; outputs--, out += stride(x), f.b += stride(x)) {
    karatsuba(scratch, &f, width(x), scratch + 2 * width(x));
    reduce_any(x, out, scratch);
  }
}

// The factors come by address: a copy would read them before their stores have landed.
NOINLINE void sum_products(const context *x, vec *out, int outputs, const factors *f,
                           vec *scratch) {
  WITH_BYTES(x, products_any(x, out, outputs, *f, scratch), products_unrolled, x, out, outputs, *f);
}

INLINE void products(const context *x, vec *out, int outputs, factors f) {
  if (FIXED_WIDTH == 1 || FIXED_WIDTH == 2) {
    products_unrolled(x, out, outputs, f, FIXED_WIDTH);
  } else {
    sum_products(x, out, outputs, &f, x->scratch);
  }
}

INLINE void square_unrolled(const context *x, vec *out, const vec *in, int count, int times,
                            int bytes) {
  vec constant = constant_of(x);
  for (; count > 0; count--, out += padded(bytes) * GROUPS, in += padded(bytes) * GROUPS) {
    UNROLL for (int g = 0; g < GROUPS; g++) {
      vec slices[2 * MAX_UNROLLED];
      fetch(slices, in + g, bytes);
      for (int i = 0; i < times; i++) square_slices(slices, constant, bytes);
      put(out + g, slices, bytes);
    }
  }
}

NOINLINE void square_any(const context *x, vec *out, const vec *in, int count, int times) {
  for (; count > 0; count--, out += stride(x), in += stride(x)) {
    for (int round = 0; round < times; round++) {
      const vec *from = round ? out : in;
      for (int i = 0; i < bytes_of(x); i++) {
        x->scratch[2 * i] = byte_product(from[i], from[i]);
        x->scratch[2 * i + 1] = (vec){0};
      }
      reduce_any(x, out, x->scratch);
    }
  }
}

INLINE void square(const context *x, vec *out, const vec *in, int count, int times) {
  WITH_BYTES(x, square_any(x, out, in, count, times), square_unrolled, x, out, in, count, times);
}

NOINLINE void square_each(const context *x, vec *array, int count) {
  square(x, array, array, count, 1);
}

NOINLINE void square_repeatedly(const context *x, vec *out, const vec *in, int times) {
  square(x, out, in, 1, times);
}

#include "arith/inverse-inl.h"

// The affine instruction inverts in GF(256), and with the norm in GF(65536).
INLINE void invert(const context *x, vec *out, const vec *in) {
  if (FIXED_WIDTH != 1 && FIXED_WIDTH != 2) {
    invert_by_powers(x, out, in);
    return;
  }
  const vec identity = splat(0x0102040810204080);
  UNROLL for (int g = 0; g < GROUPS; g++) {
    if (FIXED_WIDTH == 1) {
      out[g] = byte_inverse_affine(in[g], identity);
      continue;
    }
    vec low = in[g], high = in[GROUPS + g], conjugate = low ^ high;
    vec norm = add_times(byte_product(low, conjugate), byte_product(high, high), constant_of(x));
    vec scale = byte_inverse_affine(norm, identity);
    out[g] = byte_product(conjugate, scale);
    out[GROUPS + g] = byte_product(high, scale);
  }
}

#include "arith/tower_maps-inl.h"

INLINE void twist(const context *x, vec *array, int count) {
  if (x->core->size.twist != 1) {
    change_basis(x, x->core->byte.sigma, array, stride(x), array, stride(x), count);
  } else if (FIXED_WIDTH == 1 || FIXED_WIDTH == 2) {
    square(x, array, array, count, 1);
  } else {
    square_each(x, array, count);
  }
}

#define HAS_TWISTED_SUM

// Each square goes from its registers into its product. The last term comes first, because the
// first is the one that the sum before this has only just made.
INLINE void twisted_sum(const context *x, vec *out, factors f, int untwisted) {
  if (!FIXED_WIDTH || FIXED_WIDTH > (int)MAX_LEAF) {
    square_each(x, (vec *)f.b + (f.count - 1) * f.b_step, f.count - untwisted);
    products(x, out, 1, f);
    return;
  }
  vec constant = constant_of(x);
  unreduced sum = {0};
  const vec *a = f.a + (f.count - 1) * f.a_step, *b = f.b + (f.count - 1) * f.b_step;
  for (int left = f.count - untwisted; left > 0; left--, a -= f.a_step, b -= f.b_step) {
    add_term(&sum, a, b, constant, false, true, FIXED_WIDTH);
  }
  if (untwisted) add_term(&sum, f.a, f.b, constant, false, false, FIXED_WIDTH);
  finish(out, &sum, constant, FIXED_WIDTH);
}

static int scratch_vectors(const core *c) {
  if (FIXED_WIDTH != 0 && FIXED_WIDTH <= (int)AFFINE_BYTES) return 0;
  int n = c->size.n;
  return n * stride_for(c->width) + karatsuba_vectors(c->width, max(longest_sum(c), n));
}

static void store_ranks(int8_t *ranks, const mask *of_rank, int highest) {
  UNROLL for (int g = 0; g < GROUPS; g++) {
    vec bytes = rank_bytes(of_rank, highest, g);
    memcpy(ranks + g * VEC_BYTES, &bytes, sizeof bytes);
  }
}
