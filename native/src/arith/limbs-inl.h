// Slices of 64-bit limbs, multiplied without carries, in Montgomery's form. The includer defines
// FIXED_WIDTH, and HALVES: 2 if every limb of a vector is a lane, or 1 for a single word in the low
// limb, beside which anything may lie.
#include "core.h"

enum { ARITHMETIC = CARRYLESS_LIMBS, GROUPS = 1, LANES = HALVES == 1 ? 1 : VEC_BYTES / 8 };

#include "arith/slices-inl.h"
#include "arith/sums-inl.h"

static int slices_for(const sizes *size) { return (size->bits + 63) / 64; }
static int scratch_vectors(const core *c) { return c->width; }

INLINE vec nonzero_lanes(vec any) {
  return HALVES == 1 ? (vec){any[0] ? UINT64_MAX : 0} : (vec)(any != 0);
}

INLINE vec constant(uint64_t limb) { return HALVES == 1 ? (vec){limb} : splat(limb); }

INLINE void broadcast(const context *x, vec *out, const element *value) {
  for (int i = 0; i < width(x); i++) out[i] = constant(value->limb[i]);
}

// 128 bits for each lane: the even lanes', then the odd lanes'.
typedef struct column {
  vec half[HALVES];
} column;

INLINE void add_product(column *sum, vec a, vec b) {
  sum->half[0] ^= clmul_low(a, b);
  if (HALVES == 2) sum->half[HALVES - 1] ^= clmul_high(a, b);
}

INLINE vec low_of(column c) {
  return HALVES == 1 ? c.half[0] : low_limbs(c.half[0], c.half[HALVES - 1]);
}
INLINE vec high_of(column c) { return high_limbs(c.half[0], c.half[HALVES - 1]); }

// A sum of products before reduction. Column i has weight x^(64 i). Karatsuba's identity gives
// a_i b_j + a_j b_i in one product, less the diagonal ones, which are settled at the end.
typedef struct unreduced {
  column at[2 * MAX_LIMBS], diagonal[MAX_LIMBS];
} unreduced;

INLINE void start(unreduced *sum, int limbs) {
  UNROLL for (int i = 0; i < 2 * limbs; i++) sum->at[i] = (column){0};
  UNROLL for (int i = 0; i < limbs; i++) sum->diagonal[i] = (column){0};
}

INLINE void accumulate(unreduced *sum, const vec *a, const vec *b, int limbs) {
  UNROLL for (int i = 0; i < limbs; i++) {
    add_product(&sum->diagonal[i], a[i], b[i]);
    UNROLL for (int j = 0; j < i; j++) add_product(&sum->at[i + j], a[i] ^ a[j], b[i] ^ b[j]);
  }
}

typedef struct modulus {
  vec low, low_inverse, top, overflows;
  bool low_is_one;
} modulus;

INLINE modulus modulus_of(const context *x) {
  const limb_field *f = &x->core->limb;
  return (modulus){constant(f->low), constant(f->low_inverse), constant(f->top),
                   constant(f->overflows), f->low == 1};
}

// Adds the multiple of the modulus that clears the lower limbs, and keeps the upper ones.
INLINE void reduce(vec *out, column *at, const modulus *p, int limbs) {
  vec multiple[MAX_LIMBS];
  UNROLL for (int i = 0; i < limbs; i++) {
    multiple[i] = i > 0 ? low_of(at[i]) ^ high_of(at[i - 1]) : low_of(at[0]);
    if (limbs == 1 || !p->low_is_one) {
      column scaled = {0};
      add_product(&scaled, multiple[i], p->low_inverse);
      multiple[i] = low_of(scaled);
      add_product(&at[i], multiple[i], p->low);
    }
    if (limbs > 1) add_product(&at[i + limbs - 1], multiple[i], p->top);
  }
  UNROLL for (int i = 0; i < limbs; i++) {
    vec limb = multiple[i] & p->overflows;
    if (i < limbs - 1) limb ^= low_of(at[limbs + i]);
    out[i] = limb ^ high_of(at[limbs + i - 1]);
  }
}

INLINE void finish(vec *out, unreduced *sum, const modulus *p, int limbs) {
  UNROLL for (int i = 0; i < limbs * limbs; i++) {
    UNROLL for (int h = 0; h < HALVES; h++) {
      sum->at[i / limbs + i % limbs].half[h] ^= sum->diagonal[i / limbs].half[h];
    }
  }
  reduce(out, sum->at, p, limbs);
}

INLINE void products_of_width(const context *x, vec *out, int outputs, factors f, int limbs) {
  modulus p = modulus_of(x);
  for (; outputs > 0; outputs--, out += limbs, f.b += limbs) {
    unreduced sum;
    start(&sum, limbs);
    const vec *a = f.a, *b = f.b;
    int terms = f.count;
    do {
      accumulate(&sum, a, b, limbs);
      a += f.a_step;
      b += f.b_step;
    } while (--terms > 0);
    finish(out, &sum, &p, limbs);
  }
}

NOINLINE void products_of_any_width(const context *x, vec *out, int outputs, factors f) {
  switch (width(x)) {
    CASE(1, products_of_width, x, out, outputs, f);
    CASE(2, products_of_width, x, out, outputs, f);
    CASE(3, products_of_width, x, out, outputs, f);
    CASE(4, products_of_width, x, out, outputs, f);
  }
}

INLINE void products(const context *x, vec *out, int outputs, factors f) {
  if (FIXED_WIDTH) {
    products_of_width(x, out, outputs, f, FIXED_WIDTH);
  } else {
    products_of_any_width(x, out, outputs, f);
  }
}

INLINE void squares_of_width(const context *x, vec *out, const vec *in, int count, int times,
                             int limbs) {
  modulus p = modulus_of(x);
  for (; count > 0; count--, out += limbs, in += limbs) {
    vec a[MAX_LIMBS];
    UNROLL for (int i = 0; i < limbs; i++) a[i] = in[i];
    for (int round = 0; round < times; round++) {
      unreduced sum;
      start(&sum, limbs);
      UNROLL for (int i = 0; i < limbs; i++) add_product(&sum.at[2 * i], a[i], a[i]);
      reduce(a, sum.at, &p, limbs);
    }
    UNROLL for (int i = 0; i < limbs; i++) out[i] = a[i];
  }
}

static void squares(const context *x, vec *out, const vec *in, int count, int times) {
  switch (width(x)) {
    CASE(1, squares_of_width, x, out, in, count, times);
    CASE(2, squares_of_width, x, out, in, count, times);
    CASE(3, squares_of_width, x, out, in, count, times);
    CASE(4, squares_of_width, x, out, in, count, times);
  }
}

INLINE void square_repeatedly(const context *x, vec *out, const vec *in, int times) {
  squares(x, out, in, 1, times);
}

INLINE element lane_of(const context *x, const vec *in, int lane) {
  element value = {{0}};
  for (int i = 0; i < width(x); i++) value.limb[i] = in[i][lane];
  return value;
}

INLINE void set_lane(const context *x, vec *out, int lane, element value) {
  for (int i = 0; i < width(x); i++) {
    if (HALVES == 1) {
      out[i] = constant(value.limb[i]);
    } else {
      out[i][lane] = value.limb[i];
    }
  }
}

NOINLINE void twist_by_table(const context *x, vec *array, int count) {
  for (; count > 0; count--, array += stride(x)) {
    for (int lane = 0; lane < LANES; lane++) {
      set_lane(x, array, lane, linear_map_apply(&x->core->limb.sigma, lane_of(x, array, lane)));
    }
  }
}

INLINE void twist(const context *x, vec *array, int count) {
  enum { MOST_SQUARINGS = HALVES == 1 ? 2 : 2 * LANES };
  int times = x->core->size.twist;
  if (FIXED_WIDTH && times == 1) {
    squares_of_width(x, array, array, count, 1, FIXED_WIDTH);
  } else if (times <= MOST_SQUARINGS) {
    squares(x, array, array, count, times);
  } else {
    twist_by_table(x, array, count);
  }
}

// Winograd's inner product: (r0 + c1)(r1 + c0) is r0 c0 + r1 c1, plus r0 r1, which every row
// shares, and c0 c1, which the plan knows. So two terms take one product.
INLINE void apply_of_width(const context *x, vec *out, const fixed_map *map, int rows,
                           const vec *in, int limbs) {
  modulus p = modulus_of(x);
  int pairs = map->columns / 2;
  bool unpaired = map->columns % 2;
  vec shared[MAX_LIMBS] = {{0}};
  if (pairs > 0) products(x, shared, 1, (factors){in, in + limbs, 2 * limbs, 2 * limbs, pairs});
  const uint64_t *entry = map->words;
  for (; rows > 0; rows--, out += limbs, entry += limbs) {
    unreduced sum;
    start(&sum, limbs);
    vec a[MAX_LIMBS], b[MAX_LIMBS];
    const vec *r = in;
    for (int pair = 0; pair < pairs; pair++, r += 2 * limbs, entry += 2 * limbs) {
      UNROLL for (int i = 0; i < limbs; i++) {
        a[i] = r[i] ^ constant(entry[limbs + i]);
        b[i] = r[limbs + i] ^ constant(entry[i]);
      }
      accumulate(&sum, a, b, limbs);
    }
    if (unpaired) {
      UNROLL for (int i = 0; i < limbs; i++) b[i] = constant(*entry++);
      accumulate(&sum, r, b, limbs);
    }
    finish(a, &sum, &p, limbs);
    UNROLL for (int i = 0; i < limbs; i++) out[i] = a[i] ^ shared[i] ^ constant(entry[i]);
  }
}

static void apply(const context *x, vec *out, const fixed_map *map, int rows, const vec *in) {
  switch (width(x)) {
    CASE(1, apply_of_width, x, out, map, rows, in);
    CASE(2, apply_of_width, x, out, map, rows, in);
    CASE(3, apply_of_width, x, out, map, rows, in);
    CASE(4, apply_of_width, x, out, map, rows, in);
  }
}

#include "arith/limbs_io-inl.h"
