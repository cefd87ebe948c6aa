// Slices of 64-bit limbs, multiplied without carries. The includer defines
// FIXED_WIDTH, and HALVES: 2 if every limb of a vector is a lane, or 1 for a single word in the low
// limb, beside which anything may lie.
#include "core.h"

#ifdef HAS_SPARSE_MODULUS
enum { ARITHMETIC = SPARSE_LIMBS };
#else
enum { ARITHMETIC = CARRYLESS_LIMBS };
#endif
enum { GROUPS = 1, LANES = HALVES == 1 ? 1 : VEC_BYTES / 8 };

#include "arith/slices-inl.h"
#include "arith/sums-inl.h"

static int slices_for(const sizes *size) { return (size->bits + 63) / 64; }
static int scratch_vectors(const core *c) { return c->width; }

#include "arith/carryless-inl.h"

INLINE vec nonzero_lanes(vec any) {
  return HALVES == 1 ? (vec){-opaque(any[0] != 0)} : (vec)(any != 0);
}

INLINE vec constant(uint64_t limb) { return HALVES == 1 ? (vec){limb} : splat(limb); }

INLINE void broadcast(const context *x, vec *out, const element *value) {
  for (int i = 0; i < width(x); i++) out[i] = constant(value->limb[i]);
}

// A register takes PACK elements, at these offsets. Where fewer remain, it repeats the last.
typedef struct spacing {
  ptrdiff_t at[PACK];
} spacing;

INLINE spacing next_of(int remaining, ptrdiff_t step) {
  spacing next = {{0}};
  UNROLL for (int i = 1; i < PACK; i++) next.at[i] = next.at[i - 1] + (remaining > i ? step : 0);
  return next;
}

INLINE void fetch(reg *out, const vec *in, spacing next, int limbs) {
  UNROLL for (int i = 0; i < limbs; i++) {
    vec parts[PACK];
    UNROLL for (int j = 0; j < PACK; j++) parts[j] = in[next.at[j] + i];
    out[i] = joined(parts);
  }
}

INLINE void fetch_shared(reg *out, const vec *in, int limbs) {
  UNROLL for (int i = 0; i < limbs; i++) out[i] = repeated(in + i);
}

INLINE void put(vec *out, spacing next, const reg *in, int limbs) {
  UNROLL for (int i = 0; i < limbs; i++) {
    UNROLL for (int j = PACK - 1; j >= 0; j--) out[next.at[j] + i] = part_of(in[i], j);
  }
}

// One sum, PACK terms at a time.
INLINE void packed_sum(vec *out, factors f, const modulus *p, int limbs) {
  unreduced sum;
  start(&sum, limbs);
  reg a[MAX_LIMBS], b[MAX_LIMBS];
  int odd = f.count % PACK;
  if (odd) {
    vec kept[PACK];
    UNROLL for (int j = 0; j < PACK; j++) kept[j] = splat(j < odd ? UINT64_MAX : 0);
    fetch(a, f.a, next_of(odd, f.a_step), limbs);
    fetch(b, f.b, next_of(odd, f.b_step), limbs);
    UNROLL for (int i = 0; i < limbs; i++) a[i] &= joined(kept);
    accumulate(&sum, a, b, limbs);
  }
  for (int term = odd; term < f.count; term += PACK) {
    fetch(a, f.a + term * f.a_step, next_of(PACK, f.a_step), limbs);
    fetch(b, f.b + term * f.b_step, next_of(PACK, f.b_step), limbs);
    accumulate(&sum, a, b, limbs);
  }
  finish(a, &sum, p, limbs);
  UNROLL for (int i = 0; i < limbs; i++) {
    vec total = {0};
    UNROLL for (int j = 0; j < PACK; j++) total ^= part_of(a[i], j);
    out[i] = total;
  }
}

INLINE void sums_of_width(vec *out, int outputs, factors f, const modulus *p, int limbs) {
  for (; outputs > 0; outputs -= PACK, out += PACK * limbs, f.b += PACK * limbs) {
    spacing next = next_of(outputs, limbs);
    unreduced sum;
    start(&sum, limbs);
    reg a[MAX_LIMBS], b[MAX_LIMBS];
    int term = 0;
    do {
      fetch_shared(a, f.a + term * f.a_step, limbs);
      fetch(b, f.b + term * f.b_step, next, limbs);
      accumulate(&sum, a, b, limbs);
    } while (++term < f.count);
    finish(a, &sum, p, limbs);
    put(out, next, a, limbs);
  }
}

INLINE void products_of_width(const context *x, vec *out, int outputs, factors f, int limbs) {
  modulus p = modulus_of(x);
  if (!FIXED_WIDTH && limbs <= 2 && f.count == 2) { // the step's own case, without its inner loop
    sums_of_width(out, outputs, (factors){f.a, f.b, f.a_step, f.b_step, 2}, &p, limbs);
  } else if (PACK > 1 && outputs == 1 && f.count > 2) {
    packed_sum(out, f, &p, limbs);
  } else {
    sums_of_width(out, outputs, f, &p, limbs);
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

INLINE void add_scaled_of_width(const context *x, vec *out, const element *factor, const vec *in,
                                int count, int limbs) {
  modulus p = modulus_of(x);
  reg a[MAX_LIMBS], b[MAX_LIMBS], scaled[MAX_LIMBS];
  UNROLL for (int i = 0; i < limbs; i++) a[i] = (reg){0} + factor->limb[i];
  for (; count > 0; count -= PACK, out += PACK * limbs, in += PACK * limbs) {
    spacing next = next_of(count, limbs);
    unreduced sum;
    start(&sum, limbs);
    fetch(b, in, next, limbs);
    accumulate(&sum, a, b, limbs);
    finish(scaled, &sum, &p, limbs);
    fetch(b, out, next, limbs);
    UNROLL for (int i = 0; i < limbs; i++) b[i] ^= scaled[i];
    put(out, next, b, limbs);
  }
}

INLINE void add_scaled(const context *x, vec *out, const fixed_map *factor, const vec *in,
                       int count) {
  switch (width(x)) {
    CASE(1, add_scaled_of_width, x, out, factor->elements, in, count);
    CASE(2, add_scaled_of_width, x, out, factor->elements, in, count);
    CASE(3, add_scaled_of_width, x, out, factor->elements, in, count);
    CASE(4, add_scaled_of_width, x, out, factor->elements, in, count);
  }
}

INLINE void square_each(const context *x, vec *array, int count, int limbs) {
  modulus p = modulus_of(x);
  for (; count > 0; count -= PACK, array += PACK * limbs) {
    reg a[MAX_LIMBS];
    fetch(a, array, next_of(count, limbs), limbs);
    square(a, &p, limbs);
    put(array, next_of(count, limbs), a, limbs);
  }
}

INLINE void square_one(const context *x, vec *out, const vec *in, int times, int limbs) {
  modulus p = modulus_of(x);
  reg a[MAX_LIMBS];
  fetch_shared(a, in, limbs);
  for (; times > 0; times--) square(a, &p, limbs);
  UNROLL for (int i = 0; i < limbs; i++) out[i] = part_of(a[i], 0);
}

// For one word of up to 32 bits, sigma's tables are quicker than a square and its reduction.
INLINE bool twists_by_bytes(const context *x) {
  return FIXED_WIDTH == 1 && LANES == 1 && x->core->size.bytes <= 4 && !x->core->size.constant_time;
}

// A byte that the field lacks is zero, and so is its image in the first table.
INLINE uint64_t twist_bytes(const linear_map *sigma, uint64_t a) {
  uint64_t sum = 0;
  UNROLL for (int i = 0; i < 4; i++) {
    sum ^= (sigma->images + (i < sigma->bytes ? 256 * i : 0))[a >> 8 * i & 255];
  }
  return sum;
}

static void square_repeatedly(const context *x, vec *out, const vec *in, int times) {
  if (twists_by_bytes(x) && x->core->size.twist == 1) {
    uint64_t a = in[0][0];
    for (; times > 0; times--) a = twist_bytes(&x->core->limb.sigma, a);
    *out = constant(a);
    return;
  }
  switch (width(x)) {
    CASE(1, square_one, x, out, in, times);
    CASE(2, square_one, x, out, in, times);
    CASE(3, square_one, x, out, in, times);
    CASE(4, square_one, x, out, in, times);
  }
}

INLINE element map_lane(const context *x, const linear_map *map, const vec *in, int lane,
                        int limbs) {
  element value = {{0}};
  UNROLL for (int i = 0; i < limbs; i++) value.limb[i] = in[i][lane];
  if (x->core->size.constant_time) return linear_map_apply_evenly(map, value);
  return linear_map_apply_limbs(map, &value, limbs);
}

INLINE void set_lane(vec *out, int lane, const element *value, int limbs) {
  UNROLL for (int i = 0; i < limbs; i++) {
    if (HALVES == 1) {
      out[i] = constant(value->limb[i]);
    } else {
      memcpy((uint64_t *)(out + i) + lane, &value->limb[i], sizeof(uint64_t));
    }
  }
}

INLINE void twist_by_table(const context *x, vec *array, int count, int limbs) {
  for (int lane = 0; lane < LANES; lane++) {
    for (vec *a = array; a < array + count * limbs; a += limbs) {
      element value = map_lane(x, &x->core->limb.sigma, a, lane, limbs);
      set_lane(a, lane, &value, limbs);
    }
  }
}

INLINE void twist_of_width(const context *x, vec *array, int count, int limbs) {
  enum { MOST_SQUARINGS = ARITHMETIC == (int)SPARSE_LIMBS ? 6 : HALVES };
  int times = x->core->size.twist;
  if (times > MOST_SQUARINGS) {
    twist_by_table(x, array, count, limbs);
    return;
  }
  for (; times > 0; times--) square_each(x, array, count, limbs);
}

NOINLINE void twist_any(const context *x, vec *array, int count) {
  switch (width(x)) {
    CASE(1, twist_of_width, x, array, count);
    CASE(2, twist_of_width, x, array, count);
    CASE(3, twist_of_width, x, array, count);
    CASE(4, twist_of_width, x, array, count);
  }
}

INLINE void twist(const context *x, vec *array, int count) {
  if (twists_by_bytes(x)) {
    const linear_map sigma = x->core->limb.sigma;
    for (int i = 0; i < count; i++) array[i] = constant(twist_bytes(&sigma, array[i][0]));
  } else if (FIXED_WIDTH != 0 && x->core->size.twist == 1) {
    square_each(x, array, count, FIXED_WIDTH);
  } else {
    twist_any(x, array, count);
  }
}

#ifdef HAS_SPARSE_MODULUS
#define HAS_TWISTED_SUM

// The squares fill the ports that the products leave idle. The last term comes first, because the
// first is the one that the sum before this has only just made.
INLINE void twisted_sum(const context *x, vec *out, factors f, int untwisted) {
  modulus p = modulus_of(x);
  unreduced sum;
  start(&sum, FIXED_WIDTH);
  reg a[MAX_LIMBS], b[MAX_LIMBS];
  for (int term = f.count - 1; term >= untwisted; term--) {
    vec *place = (vec *)f.b + term * f.b_step;
    fetch_shared(b, place, FIXED_WIDTH);
    square(b, &p, FIXED_WIDTH);
    put(place, next_of(1, 0), b, FIXED_WIDTH);
    accumulate(&sum, f.a + term * f.a_step, b, FIXED_WIDTH);
  }
  if (untwisted) accumulate(&sum, f.a, f.b, FIXED_WIDTH);
  finish(a, &sum, &p, FIXED_WIDTH);
  put(out, next_of(1, 0), a, FIXED_WIDTH);
}

#define HAS_STEP_AND_TWIST

// As a function of its own, it keeps Gamma, Delta and the squares' tables in registers.
NOINLINE void step_beside_squares(const context *x, vec *restrict out, int outputs,
                                  const vec *restrict gamma, const vec *restrict delta,
                                  const vec *restrict row, vec *restrict pivot, vec raised) {
  modulus p = modulus_of(x);
  for (; outputs > 0; outputs--, out += FIXED_WIDTH, row += FIXED_WIDTH, pivot += FIXED_WIDTH) {
    unreduced sum;
    start(&sum, FIXED_WIDTH);
    accumulate(&sum, gamma, row, FIXED_WIDTH);
    accumulate(&sum, delta, pivot, FIXED_WIDTH);
    reg next[MAX_LIMBS];
    UNROLL for (int i = 0; i < FIXED_WIDTH; i++) next[i] = choose(raised, row[i], pivot[i]);
    square(next, &p, FIXED_WIDTH);
    put(pivot, next_of(1, 0), next, FIXED_WIDTH);
    finish(next, &sum, &p, FIXED_WIDTH);
    put(out, next_of(1, 0), next, FIXED_WIDTH);
  }
}

INLINE bool step_and_twist(const context *x, vec *out, int outputs, factors f, mask raised) {
  if (x->core->size.twist != 1) return false;
  step_beside_squares(x, out, outputs, f.a, f.a + f.a_step, f.b, (vec *)f.b + f.b_step,
                      raised.group[0]);
  return true;
}
#endif

INLINE reg entry_of(const uint64_t *entry, spacing next) {
  vec parts[PACK];
  UNROLL for (int j = 0; j < PACK; j++) parts[j] = constant(entry[next.at[j]]);
  return joined(parts);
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
  ptrdiff_t row_step = (map->columns + 1) * limbs;
  for (int row = 0; row < rows; row += PACK) {
    const uint64_t *entry = map->words + row * row_step;
    spacing next = next_of(rows - row, row_step);
    unreduced sum;
    start(&sum, limbs);
    reg a[MAX_LIMBS], b[MAX_LIMBS];
    const vec *r = in;
    for (int pair = 0; pair < pairs; pair++, r += 2 * limbs, entry += 2 * limbs) {
      UNROLL for (int i = 0; i < limbs; i++) {
        a[i] = repeated(r + i) ^ entry_of(entry + limbs + i, next);
        b[i] = repeated(r + limbs + i) ^ entry_of(entry + i, next);
      }
      accumulate(&sum, a, b, limbs);
    }
    if (unpaired) {
      fetch_shared(a, r, limbs);
      UNROLL for (int i = 0; i < limbs; i++) b[i] = entry_of(entry++, next);
      accumulate(&sum, a, b, limbs);
    }
    finish(a, &sum, &p, limbs);
    UNROLL for (int i = 0; i < limbs; i++) a[i] ^= repeated(shared + i) ^ entry_of(entry + i, next);
    put(out + row * limbs, next_of(rows - row, limbs), a, limbs);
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
#ifndef HAS_SPARSE_MODULUS
#include "arith/limbs_raise-inl.h"
#endif

#include "arith/inverse-inl.h"

INLINE void invert(const context *x, vec *out, const vec *a) { invert_by_powers(x, out, a); }
