// Between rows, polynomials and messages: what the tasks share after their interpolation.

// out = a * b, where `out` may be either.
NOINLINE void multiply(const rows *r, vec *out, const vec *a, const vec *b) {
  scale(&r->x, r->factor, a, b, 1);
  copy(&r->x, out, r->factor, 1);
}

// Returns the lanes in which `a` is not zero. The others get 1.
NOINLINE mask invert_if_possible(const rows *r, vec *out, const vec *a) {
  const context *x = &r->x;
  mask possible = nonzero(x, a);
  copy(x, r->factor, r->one, 1);
  copy_lanes(x, r->factor, a, 1, possible);
  invert(x, r->powers, r->factor);
  copy(x, out, r->powers, 1);
  return possible;
}

// Adds to `sum` the terms of D f at index i that come from D_1 ... D_degree and f_0 ... f_(k-1).
// twisted[l] holds sigma^(i-1-l)(f_l), and moves on to the next index if `advancing`.
NOINLINE void add_earlier_terms(const rows *r, vec *sum, const vec *d, int degree, vec *twisted,
                                int i, int k, bool advancing) {
  const context *x = &r->x;
  ptrdiff_t step = stride(x);
  int oldest = max(0, i - degree), terms = min(i, k) - oldest;
  if (terms <= 0) return;
  if (advancing) twist(x, twisted + oldest * step, terms);
  products(x, r->factor, 1,
           (factors){d + (i - oldest) * step, twisted + oldest * step, -step, step, terms});
  add(x, sum, sum, r->factor, 1);
}

// Solves A = D f for k terms from the low end, which spends A: D_0 f_i is A_i plus the earlier
// terms. `root` holds 1 / D_0. Returns the lanes in which the next terms, the remainder, are zero.
NOINLINE mask divide(const rows *r, vec *f, int k, vec *a, const vec *d, int degree,
                     int remainder) {
  const context *x = &r->x;
  ptrdiff_t step = stride(x);
  mask exact = every_lane();
  for (int i = 0; i < k + remainder; i++, a += step) {
    add_earlier_terms(r, a, d, degree, r->twisted, i, k, true);
    if (i < k) {
      scale(x, f + i * step, r->root, a, 1);
      copy(x, r->twisted + i * step, f + i * step, 1);
    } else {
      exact = except(exact, nonzero(x, a));
    }
  }
  return exact;
}

// Adds to each of `count` words the values at the points of its polynomial. Spends the points.
NOINLINE void add_values(const rows *r, vec *words, const vec *f, int terms, int count) {
  const context *x = &r->x;
  int n = r->job->pairs;
  for (int i = 0; i < terms; i++) {
    if (i > 0) twist(x, r->points, n);
    for (int j = 0; j < count; j++) {
      vec *word = words + j * n * stride(x);
      scale(x, r->spare, f + (j * terms + i) * stride(x), r->points, n);
      add(x, word, word, r->spare, n);
    }
  }
}

// A rank is the degree that a key has gained from `before`, which is spent. A lane fails unless it
// is a candidate, within the reach. Returns the others.
NOINLINE mask write_ranks(const rows *r, mask candidates, mask *before, const mask *after) {
  const context *x = &r->x;
  const job *j = r->job;
  int highest = -1, reach = highest_rank(j, x->core->size.m);
  mask decoded = {0};
  do {
    mask beyond = has_lower_degree(r->format, before, after);
    r->of_rank[++highest] = except(candidates, beyond);
    decoded = either(decoded, r->of_rank[highest]);
    candidates = both(candidates, beyond);
    raise_degree(r->format, before, beyond);
  } while (highest < reach && perhaps(x, candidates));
  if (j->ranks) store_ranks(j->ranks, r->of_rank, highest);
  return decoded;
}

// Writes those ranks, and the messages of the polynomials in `f`.
NOINLINE void deliver(const rows *r, mask candidates, mask *before, const mask *after) {
  const context *x = &r->x;
  const job *j = r->job;
  mask decoded = write_ranks(r, candidates, before, after);
  for (int i = 0; x->core->size.systematic && !j->as_polynomial && i < j->order; i++) {
    vec *f = r->f + i * j->k * stride(x);
    copy(x, f, apply_if_needed(x, r->spare, MAP_EVALUATE, f), j->k);
  }
  keep_lanes(x, r->f, j->order * j->k, decoded);
  store_exactly(r, j->out, r->f, j->order * j->k);
}
