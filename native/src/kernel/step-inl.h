// The Gamma/Delta step on L + 1 rows, for any arithmetic and any number of lanes.
//
// Each step makes every row vanish on one more point. The pivot is the row of the least key among
// those with a discrepancy there. It cancels the others' discrepancies, and then becomes Z pivot,
// where Z has its discrepancy as a root. A lane without a discrepancy is idle, and keeps its rows.
// The step needs no constant but the field's.
#include "kernel/rows-inl.h"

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

// Writes one run of Z pivot to the spare row, which spends the pivot's. A polynomial gains a
// coefficient.
NOINLINE void raise_run(const rows *r, const run *part, mask active) {
  const context *x = &r->x;
  int length = part->length, gained = part != r->runs;
  ptrdiff_t step = stride(x);
  vec *out = r->spare + part->start, *pivot = r->slot[0].at + part->start;
  clear(x, pivot + length * step, gained);
  if (x->core->size.twist == 1) {
    if (gained) scale(x, out, r->root, pivot, 1);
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
INLINE void lengthen(const rows *r, run *part) {
  const context *x = &r->x;
  ptrdiff_t top = part->start + part->length * stride(x);
  if (part->length == part->most || !perhaps(x, nonzero(x, r->spare + top))) return;
  for (int j = 1; j < r->count; j++) clear(x, r->slot[j].at + top, 1);
  part->length++;
}

// Z = sigma(d) + d sigma has the pivot's discrepancy d as its root. If sigma is one squaring, so
// does d + sigma, which spares a product. In an idle lane d is given as 1, and Z is 1.
INLINE void raise_pivot(rows *r, mask active) {
  const context *x = &r->x;
  if (x->core->size.twist != 1) {
    copy(x, r->root + stride(x), r->root, 1);
    keep_lanes(x, r->root + stride(x), 1, active);
    twist(x, r->root, 1);
  }
  for (run *part = r->runs; part < end_of_runs(r); part++) {
    if (part->length == 0) continue;
    raise_run(r, part, active);
    if (part != r->runs) lengthen(r, part);
  }
  exchange(&r->slot[0].at, &r->spare);
  raise_degree(r->format, r->slot[0].key, active);
}

// Writes Gamma row + Delta first to the spare row. `root` holds Gamma, the first row's discrepancy.
NOINLINE void cancel(rows *r, const vec *row_at, const vec *delta) {
  for (const run *part = r->runs; part < end_of_runs(r); part++) {
    if (part->length == 0) continue;
    products(&r->x, r->spare + part->start, part->length,
             (factors){r->root, row_at + part->start, delta - r->root, r->slot[0].at - row_at, 2});
  }
}

// The pivot is in the first slot or the last. Whichever it is, the other of the two becomes the
// same sum, so they need not be swapped.
INLINE void cancel_last(rows *r, ptrdiff_t at, mask is_pivot) {
  const context *x = &r->x;
  row *first = r->slot, *last = r->slot + r->count - 1;
  cancel(r, last->at, last->at + at);
  if (perhaps(x, is_pivot)) {
    copy_lanes(x, r->root, last->at + at, 1, is_pivot);
    swap_keys(r->format, first->key, last->key, is_pivot);
    if (perhaps(x, outside(is_pivot))) {
      for (const run *part = r->runs; part < end_of_runs(r); part++) {
        copy_lanes(x, first->at + part->start, last->at + part->start, part->length, is_pivot);
      }
    } else {
      exchange(&first->at, &last->at);
    }
  }
  exchange(&last->at, &r->spare);
}

// Shows the discrepancies at the next point, in the order of the rows' indices.
NOINLINE void trace_step(rows *r) {
  const context *x = &r->x;
  clear(x, r->spare, r->places);
  for (int index = 0; index < r->places; index++) {
    for (const row *each = r->slot; each < r->slot + r->count; each++) {
      copy_lanes(x, r->spare + index * stride(x), each->at + r->runs[0].start, 1,
                 has_index(r->format, each->key, index));
    }
  }
  store_exactly(r, r->trace, r->spare, r->places);
  r->trace += r->job->trace_step;
}

// Returns the lanes that were not idle. Their pivot ends in the first slot.
NOINLINE mask take_step(rows *r) {
  const context *x = &r->x;
  if (r->trace) trace_step(r);
  int last = r->count - 1;
  ptrdiff_t at = r->runs[0].start;
  mask active = nonzero(x, r->slot[0].at + at), wins = {0};
  for (int j = 1; j <= last; j++) {
    mask here = nonzero(x, r->slot[j].at + at);
    wins = except(here, except(active, precedes(r->format, r->slot[j].key, r->slot[0].key)));
    active = either(active, here);
    if (j < last) swap_rows(r, 0, j, wins);
  }
  r->runs[0].start += stride(x);
  r->runs[0].length--;
  if (!perhaps(x, active)) return active;

  copy(x, r->root, r->one, 1);
  copy_lanes(x, r->root, r->slot[0].at + at, 1, active);
  if (last > 0) cancel_last(r, at, wins);
  for (int j = 1; j < last; j++) {
    cancel(r, r->slot[j].at, r->slot[j].at + at);
    exchange(&r->slot[j].at, &r->spare);
  }
  raise_pivot(r, active);
  return active;
}

INLINE void take_steps(rows *r, int count) {
  for (; count > 0; count--) take_step(r);
}
