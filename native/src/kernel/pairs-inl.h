// The Gamma/Delta step on each word's own pairs (x, y), for any arithmetic and any number of lanes.
//
// The rows b1 and b2 start as (A, D) = (1, 0) and (0, 1), and each step makes both vanish on one
// more pair: A(x) + D(y) = 0. If b2 ends with the lower degree and A = D f, then f is the message.
// The step needs no constant but the field's.
#include "kernel/pair_rows-inl.h"

// Z = sigma(d) + d sigma has the pivot's discrepancy d as its root. If sigma is one squaring, so
// does d + sigma, which spares a product. In an idle lane d is given as 1, and Z is 1.
NOINLINE void find_root_factor(const pair_rows *r, mask active) {
  const context *x = &r->b.x;
  if (x->core->size.twist == 1) return;
  copy(x, r->root + stride(x), r->root, 1);
  keep_lanes(x, r->root + stride(x), 1, active);
  twist(x, r->root, 1);
}

#ifndef HAS_SCALE_PLUS_SQUARE
// out[i] = factor * in[i], plus the square of squared[i] in the active lanes. Spends `squared`.
INLINE void scale_plus_square(const context *x, vec *out, const vec *factor, const vec *in,
                              vec *squared, int count, mask active) {
  int gained = in != squared; // then the last of `in` is zero
  scale(x, out, factor, in, count - gained);
  clear(x, out + (count - gained) * stride(x), gained);
  twist(x, squared, count);
  if (perhaps(x, outside(active))) keep_lanes(x, squared, count, active);
  add(x, out, out, squared, count);
}
#endif

// out <- Z pivot, which spends the pivot. A polynomial gains a coefficient.
NOINLINE void raise_run(const pair_rows *r, vec *out, vec *pivot, int which, mask active) {
  const context *x = &r->b.x;
  int length = r->runs[which].length, gained = which != RESIDUALS;
  ptrdiff_t step = stride(x);
  out += r->runs[which].start;
  pivot += r->runs[which].start;
  clear(x, pivot + length * step, gained);
  if (x->core->size.twist == 1) {
    scale(x, out, r->root, pivot, gained);
    scale_plus_square(x, out + gained * step, r->root, pivot + gained * step, pivot, length,
                      active);
  } else {
    clear(x, r->twisted, gained);
    copy(x, r->twisted + gained * step, pivot, length);
    twist(x, r->twisted + gained * step, length);
    products(x, out, length + gained, (factors){r->root, pivot, step, r->twisted - pivot, 2});
  }
}

// Keeps the coefficient that the raised row has gained, unless it is zero in every lane.
INLINE void lengthen(const context *x, run *polynomial, const vec *raised, vec *other) {
  ptrdiff_t top = polynomial->start + polynomial->length * stride(x);
  if (polynomial->length == polynomial->most || !perhaps(x, nonzero(x, raised + top))) return;
  clear(x, other + top, 1);
  polynomial->length++;
}

// Moves on to the next pair, and returns where a row has its discrepancy there.
INLINE ptrdiff_t next_pair(pair_rows *r) {
  run *residuals = &r->runs[RESIDUALS];
  residuals->length--;
  residuals->start += stride(&r->b.x);
  return residuals->start - stride(&r->b.x);
}

// The step for a pair (0, a), before any other. Gamma is zero there, so only b2 changes.
NOINLINE void step_on_value(pair_rows *r, bool is_error) {
  const context *x = &r->b.x;
  const vec *delta = r->row[1] + next_pair(r);
  mask active = nonzero(x, delta);
  if (!perhaps(x, active)) return;
  copy(x, r->root, r->one, 1);
  copy_lanes(x, r->root, delta, 1, active);
  find_root_factor(r, active);
  raise_run(r, r->spare, r->row[1], DENOMINATOR, active);
  raise_run(r, r->spare, r->row[1], RESIDUALS, active);
  exchange(&r->row[1], &r->spare);
  lengthen(x, &r->runs[DENOMINATOR], r->row[1], r->row[0]);
  count_step(r, active, active);
  if (is_error) count_rank(r, active);
}

// The Gamma/Delta step. The pivot is the row of lower degree among those with a discrepancy; it
// becomes Z pivot, in row[0]. The other becomes Gamma b2 + Delta b1, in row[1]. A lane without a
// discrepancy is idle, and keeps its rows.
NOINLINE void step_on_pair(pair_rows *r) {
  const context *x = &r->b.x;
  ptrdiff_t step = stride(x), at = next_pair(r);
  mask first = nonzero(x, r->row[0] + at), second = nonzero(x, r->row[1] + at);
  mask active = either(first, second);
  if (!perhaps(x, active)) return;
  mask second_is_pivot = except(second, except(first, differing(b2_is_lower(r), r->flipped)));
  copy(x, r->factor, r->one, 1);
  copy_lanes(x, r->factor, r->row[0] + at, 1, active);
  copy(x, r->factor + step, r->row[1] + at, 1);
  copy(x, r->root, r->factor, 1);
  copy_lanes(x, r->root, r->factor + step, 1, second_is_pivot);
  find_root_factor(r, active);

  bool some_first = perhaps(x, outside(second_is_pivot)), some_second = perhaps(x, second_is_pivot);
  vec *pivot = r->row[!some_first], *raised = r->row[some_first], *other = r->spare;
  for (int which = 0; which < RUNS; which++) {
    run *part = &r->runs[which];
    vec *from = r->row[1] + part->start;
    products(x, other + part->start, part->length,
             (factors){r->factor, from, step, r->row[0] - r->row[1], 2});
    if (some_first && some_second) {
      copy_lanes(x, pivot + part->start, from, part->length, second_is_pivot);
    }
    raise_run(r, raised, pivot, which, active);
    if (which != RESIDUALS) lengthen(x, part, raised, other);
  }
  r->row[0] = raised;
  r->row[1] = other;
  r->spare = pivot;

  r->flipped = differing(r->flipped, second_is_pivot);
  count_step(r, active, both(active, r->flipped));
  count_rank(r, both(active, r->flipped));
}

// Shows the discrepancies of b1 and b2 at the next pair.
NOINLINE void trace_step(const pair_rows *r, uint8_t *trace) {
  const context *x = &r->b.x;
  ptrdiff_t at = r->runs[RESIDUALS].start;
  for (int j = 0; j < 2; j++) {
    copy(x, r->factor + j * stride(x), r->row[j] + at, 1);
    copy_lanes(x, r->factor + j * stride(x), r->row[1 - j] + at, 1, r->flipped);
  }
  store_exactly(r, trace, r->factor, 2);
}

INLINE void start_rows(pair_rows *r, const pair_block *given) {
  const context *x = &r->b.x;
  ptrdiff_t values = r->runs[RESIDUALS].start, pairs = values + given->values * stride(x);
  r->runs[RESIDUALS].length = given->values + given->pairs;
  broadcast(x, r->one, &x->core->one);
  clear(x, r->row[0] + values, given->values);
  load_exactly(r, r->row[0] + pairs, given->x, given->pairs);
  load_exactly(r, r->row[1] + values, given->known, given->values);
  load_exactly(r, r->row[1] + pairs, given->y, given->pairs);
  clear(x, r->row[0] + r->runs[DENOMINATOR].start, 1);
  copy(x, r->row[0] + r->runs[NUMERATOR].start, r->one, 1);
  copy(x, r->row[1] + r->runs[DENOMINATOR].start, r->one, 1);
  clear(x, r->row[1] + r->runs[NUMERATOR].start, 1);
  clear(x, r->spare + r->runs[NUMERATOR].start, 1); // the steps on values pass b2's A over
  start_degrees(r);
}

// Solves A = D f from the low end: D_0 f_i is A_i plus the sum of D_j sigma^j(f_(i-j)). Past the k
// terms of f, that is the remainder. Returns the lanes in which D_0 is not zero, and the remainder
// is.
NOINLINE mask divide(const pair_rows *r, vec *f, vec *numerator, const vec *denominator) {
  const context *x = &r->b.x;
  ptrdiff_t step = stride(x);
  int k = x->core->size.k, degree = r->runs[DENOMINATOR].length - 1;
  int known = r->runs[NUMERATOR].length;
  clear(x, numerator + known * step, max(0, k + degree - known));
  mask exact = nonzero(x, denominator);
  copy(x, r->root, r->one, 1);
  copy_lanes(x, r->root, denominator, 1, exact);
  invert(x, r->b.powers, r->root);
  for (int i = 0; i < k + degree; i++, numerator += step) {
    int oldest = max(0, i - degree), terms = min(i, k) - oldest;
    if (terms > 0) {
      vec *window = r->twisted + oldest * step;
      twist(x, window, terms);
      products(x, r->root, 1,
               (factors){denominator + (i - oldest) * step, window, -step, step, terms});
      add(x, numerator, numerator, r->root, 1);
    }
    if (i < k) {
      scale(x, f + i * step, r->b.powers, numerator, 1);
      copy(x, r->twisted + i * step, f + i * step, 1);
    } else {
      exact = except(exact, nonzero(x, numerator));
    }
  }
  return exact;
}

// The core must come from core_for_pairs.
static void decode_pairs(const core *c, const pair_block *given, void *workspace) {
  pair_rows r;
  lay_out(&r.b, c, lay_out_rows(&r, c, (uintptr_t)workspace));
  const context *x = &r.b.x;
  start_rows(&r, given);
  for (int i = 0; i < given->values + given->pairs; i++) {
    if (given->trace) trace_step(&r, given->trace + i * given->trace_step);
    if (i < given->values) {
      step_on_value(&r, given->known_are_error);
    } else {
      step_on_pair(&r);
    }
  }

  vec *b2 = r.row[1];
  for (const run *part = r.runs; part < r.runs + RESIDUALS; part++) {
    copy_lanes(x, b2 + part->start, r.row[0] + part->start, part->length, r.flipped);
  }
  mask exact = divide(&r, r.b.word, b2 + r.runs[NUMERATOR].start, b2 + r.runs[DENOMINATOR].start);
  mask decoded = both(exact, b2_is_lower(&r));
  for (int d = 0; d <= r.highest; d++) r.b.of_degree[d] = both(r.b.of_degree[d], decoded);
  vec *message = apply_if_needed(x, r.spare, MAP_EVALUATE, r.b.word);
  keep_lanes(x, message, c->size.k, decoded);
  store_exactly(&r, given->messages, message, c->size.k);
  store_ranks(given->ranks, r.b.of_degree, r.highest);
}
