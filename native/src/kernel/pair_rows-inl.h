// The two rows of the interpolation on pairs, and the bookkeeping of their degrees in every lane.
#include "kernel/pairs.h"

// A row (A, D) is three runs of elements: the coefficients of its two polynomials, and its
// residuals, which are its values at the pairs still to come.
enum { DENOMINATOR, NUMERATOR, RESIDUALS, RUNS };

typedef struct run {
  ptrdiff_t start; // in vectors
  int length;
  int most; // of a polynomial: higher coefficients never reach a successful result
} run;

// The two degrees differ by at most 2 * MAX_BITS.
enum { COUNTER_BITS = 11 };

typedef struct pair_rows {
  mask flipped;            // the lanes in which row[0] is b2, and row[1] is b1
  mask lead[COUNTER_BITS]; // b1's degree less b2's, less 1, in two's complement
  block b; // for its context, its masks of degrees, and its arrays as room to work in
  vec *row[2], *spare, *twisted;
  vec *one, *factor, *root; // the last two are two elements each
  run runs[RUNS];
  int highest; // of the ranks that of_degree has reached
} pair_rows;

// Returns the address after the rows' own arrays. A polynomial has room for one more coefficient.
INLINE uintptr_t lay_out_rows(pair_rows *r, const core *c, uintptr_t next) {
  ptrdiff_t step = stride_for(c->width);
  int denominator = c->size.radius + 1, numerator = c->size.k + c->size.radius;
  r->runs[DENOMINATOR] = (run){0, 1, denominator};
  r->runs[NUMERATOR] = (run){(denominator + 1) * step, 1, numerator};
  r->runs[RESIDUALS] = (run){(denominator + numerator + 2) * step, 0, 0};
  ptrdiff_t vectors = r->runs[RESIDUALS].start + c->size.n * step;
  r->row[0] = take(&next, vectors);
  r->row[1] = take(&next, vectors);
  r->spare = take(&next, vectors);
  r->twisted = take(&next, c->size.n * step);
  r->one = take(&next, step);
  r->factor = take(&next, 2 * step);
  r->root = take(&next, 2 * step);
  return next + -next % WORKSPACE_ALIGNMENT;
}

static size_t pairs_workspace_size(const core *c) {
  pair_rows r;
  return lay_out_rows(&r, c, WORKSPACE_ALIGNMENT) + workspace_size(c);
}

INLINE mask differing(mask a, mask b) { return except(either(a, b), both(a, b)); }

INLINE mask outside(mask a) { return except(every_lane(), a); }

INLINE mask b2_is_lower(const pair_rows *r) { return outside(r->lead[COUNTER_BITS - 1]); }

// b1 starts at degree 0, and b2 at k - 1.
INLINE void start_degrees(pair_rows *r) {
  unsigned lead = -(unsigned)r->b.x.core->size.k;
  for (int i = 0; i < COUNTER_BITS; i++) r->lead[i] = lead >> i & 1 ? every_lane() : (mask){0};
  r->flipped = (mask){0};
  r->b.of_degree[0] = every_lane();
  r->highest = 0;
}

// One degree grows in each active lane: b2's where it rises, and b1's in the rest.
INLINE void count_step(pair_rows *r, mask active, mask b2_rises) {
  mask carry = active;
  for (int i = 0; i < COUNTER_BITS; i++) {
    mask old = r->lead[i];
    r->lead[i] = differing(old, carry);
    carry = both(carry, differing(old, b2_rises));
  }
}

// A lane whose rank passes the radius has failed: it is in no mask from then on.
INLINE void count_rank(pair_rows *r, mask rises) {
  const context *x = &r->b.x;
  mask *of_rank = r->b.of_degree, moving = {0};
  for (int rank = 0; rank <= r->highest; rank++) {
    mask moved = both(of_rank[rank], rises);
    of_rank[rank] = either(except(of_rank[rank], rises), moving);
    moving = moved;
  }
  if (r->highest < x->core->size.radius && perhaps(x, moving)) of_rank[++r->highest] = moving;
}

INLINE void exchange(vec **a, vec **b) {
  vec *kept = *a;
  *a = *b;
  *b = kept;
}

// One limb is loaded without Montgomery's factor, which a word and its message can do without, but
// points cannot. Returns whether the arithmetic is such.
INLINE bool lacks_factor(const context *x) {
  return ARITHMETIC == (int)CARRYLESS_LIMBS && width(x) == 1;
}

NOINLINE void load_exactly(const pair_rows *r, vec *out, const uint8_t *packed, int count) {
  const context *x = &r->b.x;
  if (count == 0) return;
  load(x, lacks_factor(x) ? r->twisted : out, packed, count);
  if (lacks_factor(x)) {
    element factor = linear_map_apply(&x->core->limb.from_user, x->core->one);
    broadcast(x, r->b.powers, &factor);
    scale(x, out, r->b.powers, r->twisted, count);
  }
}

NOINLINE void store_exactly(const pair_rows *r, uint8_t *packed, const vec *in, int count) {
  const context *x = &r->b.x;
  if (lacks_factor(x)) {
    broadcast(x, r->b.powers, &(element){{1}});
    scale(x, r->twisted, r->b.powers, in, count);
  }
  store(x, packed, lacks_factor(x) ? r->twisted : in, count);
}
