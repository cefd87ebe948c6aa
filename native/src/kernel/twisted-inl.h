// Twisted codes: f has one more coefficient, f_k = eta sigma^turns(f_0).
//
// The rows are b1 = (N1, D1) and b2 = (N2, D2). If b2 has the lower degree, it is the row to
// divide. If the degrees are equal, that row is b2 + z b1, and a quadratic equation leaves two z.

// The places of the temporaries. A matrix is four elements, row by row.
enum {
  ETA,
  TRACE_ONE,
  SLOPE_OF_Z, // z is this times phi(f_0), plus the offset
  OFFSET_OF_Z,
  CANDIDATES, // two values of f_0, and then of z
  MATRIX = CANDIDATES + 2,
  NORM = MATRIX + 4,
  CONJUGATE = NORM + 4,
  PRODUCT = CONJUGATE + 4,
  QUOTIENT = PRODUCT + 4,
};
_Static_assert((int)QUOTIENT == (int)TWISTED_TEMPORARIES, "the quotient comes last");

INLINE vec *temporary(const rows *r, int place) { return r->temporaries + place * stride(&r->x); }

// out = sigma^times(in).
NOINLINE void turn(const context *x, vec *out, const vec *in, int count, int times) {
  copy(x, out, in, count);
  for (times %= x->core->size.m; times > 0; times--) twist(x, out, count);
}

INLINE void find_top(const rows *r, vec *top, const vec *f) {
  turn(&r->x, top, f, 1, r->job->turns);
  multiply(r, top, top, temporary(r, ETA));
}

// NORM <- left sigma^times(NORM).
NOINLINE void compose(const rows *r, const vec *left, int times) {
  const context *x = &r->x;
  ptrdiff_t step = stride(x);
  turn(x, temporary(r, CONJUGATE), temporary(r, NORM), 4, times);
  for (int i = 0; i < 4; i += 2) {
    products(x, temporary(r, PRODUCT + i), 2,
             (factors){left + i * step, temporary(r, CONJUGATE), step, 2 * step, 2});
  }
  copy(x, temporary(r, NORM), temporary(r, PRODUCT), 4);
}

// M phi(M) phi^2(M) ..., over one whole period of phi = sigma^times.
INLINE void find_norm(const rows *r, int times) {
  int period = 1;
  while (period * times % r->x.core->size.m) period++;
  copy(&r->x, temporary(r, NORM), temporary(r, MATRIX), 4);
  for (int bit = bits_to_hold(period) - 2; bit >= 0; bit--) {
    compose(r, temporary(r, NORM), (period >> (bit + 1)) * times);
    if (period >> bit & 1) compose(r, temporary(r, MATRIX), times);
  }
}

// A root of Y^2 + Y = w, if there is one: the sum of w^(2^i) times i terms of the trace of 1.
// Spends w.
INLINE void solve_quadratic(const rows *r, vec *y, vec *w) {
  const context *x = &r->x;
  vec *weight = r->root, *term = r->root + stride(x);
  clear(x, y, 1);
  clear(x, weight, 1);
  for (int i = 1; i < x->core->size.bits; i++) {
    multiply(r, w, w, w);
    scale(x, term, weight, weight, 1);
    add(x, weight, term, temporary(r, TRACE_ONE), 1);
    scale(x, term, weight, w, 1);
    add(x, y, y, term, 1);
  }
}

// The fixed points of the norm (a b; c d) are the roots of c X^2 + (a + d) X + b. A lane that has
// none gets anything, which the division then refuses.
INLINE void find_fixed_points(const rows *r) {
  const context *x = &r->x;
  vec *slope = temporary(r, NORM), *b = temporary(r, NORM + 1), *c = temporary(r, NORM + 2);
  vec *inverse = temporary(r, NORM + 3), *w = temporary(r, PRODUCT);
  vec *first = temporary(r, CANDIDATES), *second = temporary(r, CANDIDATES + 1);
  add(x, slope, slope, temporary(r, NORM + 3), 1);
  invert_if_possible(r, inverse, slope);
  multiply(r, b, b, inverse);
  multiply(r, c, c, inverse);
  multiply(r, w, b, c);
  solve_quadratic(r, first, w);
  mask is_quadratic = invert_if_possible(r, second, c);
  multiply(r, first, first, second);
  add(x, second, second, first, 1);
  copy_lanes(x, first, b, 1, outside(is_quadratic));
}

// The top coefficient of N = D f gives z from phi(f_0), and then the bottom one gives
// f_0 = M(phi(f_0)), for a fractional linear map M. b2 is in the first slot.
NOINLINE void find_candidates(const rows *r) {
  const context *x = &r->x;
  ptrdiff_t step = stride(x);
  int radius = highest_rank(r->job, x->core->size.m), top = radius + r->job->k;
  vec *slope = temporary(r, SLOPE_OF_Z), *offset = temporary(r, OFFSET_OF_Z);
  invert_if_possible(r, offset, polynomial(r, 1, 0) + top * step);
  turn(x, slope, temporary(r, ETA), 1, radius);
  multiply(r, slope, slope, polynomial(r, 0, 1) + radius * step);
  multiply(r, slope, slope, offset);
  multiply(r, offset, offset, polynomial(r, 0, 0) + top * step);
  for (int place = 0; place < 2; place++) {
    vec *entries = temporary(r, MATRIX + 2 * place);
    scale(x, entries, polynomial(r, 1, place), slope, 2);
    add(x, entries + step, entries + step, polynomial(r, 0, place), 1);
  }
  int times = r->job->turns + radius;
  find_norm(r, times);
  find_fixed_points(r);
  turn(x, temporary(r, PRODUCT), temporary(r, CANDIDATES), 2, times);
  scale(x, temporary(r, CANDIDATES), slope, temporary(r, PRODUCT), 2);
  for (int i = CANDIDATES; i < CANDIDATES + 2; i++) {
    add(x, temporary(r, i), temporary(r, i), offset, 1);
  }
}

// Divides b2 + z b1, and returns the lanes in which that gives a polynomial of the code.
NOINLINE mask try_candidate(rows *r, const vec *z) {
  const context *x = &r->x;
  int k = r->job->k, degree = r->runs[2].length - 1;
  add_multiple(r, r->spare, r->slot[0].at, z, r->slot[1].at);
  extend(r, r->spare);
  vec *f = temporary(r, QUOTIENT), *d = r->spare + r->runs[2].start;
  mask fits = invert_if_possible(r, r->root, d);
  fits = both(fits, divide(r, f, k + 1, r->spare + r->runs[1].start, d, degree, degree));
  find_top(r, r->root, f);
  add(x, r->root, r->root, f + k * stride(x), 1);
  fits = except(fits, nonzero(x, r->root));
  copy_lanes(x, r->f, f, k, fits);
  return fits;
}

NOINLINE void decode_twisted(rows *r) {
  const context *x = &r->x;
  const job *j = r->job;
  load_exactly(r, temporary(r, ETA), j->known, 2);
  load_exactly(r, join(r, 0, 0), j->x, j->pairs);
  load_exactly(r, join(r, 1, j->k), j->in, j->pairs);
  copy_key(r->format, r->marks[0], r->slot[1].key);
  take_steps(r, j->pairs);
  bring_to_front(r, 1);
  const mask *b2 = r->slot[0].key, *b1 = r->slot[1].key;
  mask hopeful = outside(has_lower_degree(r->format, b1, b2));
  mask level = except(hopeful, has_lower_degree(r->format, b2, b1));
  bool is_solving = (j->pairs - j->k) % 2 == 0 && perhaps(x, level);

  vec *z = temporary(r, CANDIDATES);
  extend(r, r->slot[0].at);
  extend(r, r->slot[1].at);
  clear(x, z, 2);
  if (is_solving) find_candidates(r);
  keep_lanes(x, z, 2, level);
  clear(x, r->f, j->k);
  mask fits = try_candidate(r, z);
  if (is_solving && perhaps(x, except(level, fits))) {
    fits = either(fits, try_candidate(r, z + stride(x)));
  }
  deliver(r, both(fits, hopeful), r->marks[0], b2);
}

NOINLINE void encode_twisted(const rows *r) {
  load_exactly(r, temporary(r, ETA), r->job->known, 2);
  load_exactly(r, r->f, r->job->in, r->job->k);
  find_top(r, r->f + r->job->k * stride(&r->x), r->f);
  write_codewords(r, r->job->k + 1);
}
