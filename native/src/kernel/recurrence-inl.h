// The shortest recurrence of each lane's syndromes, by the Gamma/Delta step.

// The lanes' degrees lie between these. Loops stop at them, so light errors cost less.
typedef struct degrees {
  int lowest, highest;
  int pivot_zeros; // the pivot's coefficients below this one are zero in every lane
} degrees;

// For term j, error[i] must be sigma^(j-i)(E_i), for the `reach` terms before it. Terms before
// `oldest` have stopped being twisted, and catch up if the reach jumps back to them.
typedef struct window {
  int oldest;
  uint16_t stopped_at[MAX_TERMS];
} window;

INLINE void slide(const block *b, window *w, int j, int reach) {
  const context *x = &b->x;
  while (w->oldest < j - reach) w->stopped_at[w->oldest++] = j;
  while (w->oldest > j - reach) {
    vec *behind = b->error + --w->oldest * stride(x);
    for (int missed = j - w->stopped_at[w->oldest]; missed > 0; missed--) twist(x, behind, 1);
  }
}

// Twists the terms of the window, which lie before `newest`, and multiplies them with a recurrence.
// If it has a constant term, that goes with `newest` as it is.
INLINE void convolve(const context *x, vec *out, const vec *recurrence, bool has_constant,
                     vec *newest, int reach) {
  ptrdiff_t step = stride(x);
  factors f = {recurrence, has_constant ? newest : newest - step, step, -step,
               reach + has_constant};
#ifdef HAS_TWISTED_SUM
  if (x->core->size.twist == 1) {
    twisted_sum(x, out, f, has_constant);
    return;
  }
#endif
  twist(x, newest - reach * step, reach);
  products(x, out, 1, f);
}

// At syndrome j, a row of degree d with a discrepancy becomes the pivot if 2d <= j, and the new row
// has degree j + 1 - d. Returns those lanes. A lane whose degree passes the radius has failed: it
// is in no mask from then on.
INLINE mask raise_degrees(const block *b, degrees *range, mask discrepant, int j) {
  mask raised = {0};
  for (int d = range->lowest, last = min(range->highest, j / 2); d <= last; d++) {
    mask moved = both(b->of_degree[d], discrepant);
    if (!perhaps(&b->x, moved)) continue;
    raised = either(raised, moved);
    b->of_degree[d] = except(b->of_degree[d], moved);
    if (j + 1 - d > b->x.core->size.radius) continue;
    b->of_degree[j + 1 - d] = either(b->of_degree[j + 1 - d], moved);
    range->highest = max(range->highest, j + 1 - d);
  }
  while (range->lowest < range->highest && !perhaps(&b->x, b->of_degree[range->lowest]))
    range->lowest++;
  return raised;
}

#ifndef HAS_STEP_AND_TWIST
// An arithmetic may do the step's two products in one pass with what follows for the pivot, which
// is the second b: it takes the first b's value in the raised lanes, and is twisted. Returns
// whether it has.
INLINE bool step_and_twist(const context *x, const vec *out, int outputs, factors f, mask raised) {
  return (void)x, (void)out, (void)outputs, (void)f, (void)raised, false;
}
#endif

// Coefficients of the pivot, from `first` to before `end`. Its discrepancy is coefficient -1.
typedef struct stretch {
  int first, end;
} stretch;

// The Gamma/Delta step, where Gamma is the pivot's discrepancy and Delta the row's:
// row <- Gamma row + Delta pivot, and the old row is the pivot where the degree has risen.
// The pivot has no constant term, and the row nothing above its old degree. Returns the part of the
// pivot that it has twisted on the way.
INLINE stretch eliminate(block *b, degrees *range, mask discrepant, int j, bool is_last) {
  const context *x = &b->x;
  ptrdiff_t step = stride(x), gap = b->row - b->pivot;
  vec *old = b->row, *gamma = b->pivot - step, *delta = old - step;
  degrees before = *range;
  mask raised = raise_degrees(b, range, discrepant, j);
  int above = before.highest + 1, gained = range->highest - before.highest;
  stretch done = {-1, -1};
  if (j < 2) {
    // The row is 1 so far. No syndrome yet binds the coefficients above j, so they stay zero.
    copy(x, b->spare, gamma, 1);
    if (j == 1 && before.highest > 0) {
      copy(x, b->spare + step, delta, 1);
      keep_lanes(x, b->spare + step, 1, b->of_degree[1]);
    }
  } else {
    int low = min(range->pivot_zeros, above);
    factors f = {gamma, old + low * step, gap, -gap, 2};
    scale(x, b->spare, gamma, old, low);
    if (!is_last && step_and_twist(x, b->spare + low * step, above - low, f, raised)) {
      done = (stretch){low, above};
    } else {
      products(x, b->spare + low * step, above - low, f);
    }
    scale(x, b->spare + above * step, delta, b->pivot + above * step, gained);
  }
  b->row = b->spare;
  b->spare = old;
  int end = min(j + 2 - before.lowest, x->core->size.radius);
  if (!is_last && perhaps(x, raised)) {
    copy_lanes(x, gamma, delta, done.first + 1, raised);
    copy_lanes(x, b->pivot + done.end * step, old + done.end * step, end - done.end, raised);
    range->pivot_zeros = 0;
  }
  return done;
}

// pivot <- sigma pivot, which twists its discrepancy too.
INLINE void shift_pivot(block *b, int degree, stretch done) {
  const context *x = &b->x;
  vec *gamma = b->pivot - stride(x);
  if (done.first >= 0) twist(x, gamma, done.first + 1);
  if (done.end <= degree) twist(x, b->pivot + done.end * stride(x), degree + 1 - done.end);
  copy(x, gamma - stride(x), gamma, 1);
  clear(x, gamma, 1);
  b->pivot = gamma;
}

// Leaves the syndromes' shortest recurrence in the row, for each lane where it is within the
// radius. Filtered syndromes are in `error` already, and some lanes have fewer of them.
INLINE void interpolate(block *b, window *w, degrees *range, const filters *f) {
  const context *x = &b->x;
  const sizes *size = &x->core->size;
  ptrdiff_t step = stride(x);
  clear(x, b->row + step, size->radius);
  clear(x, b->spare + step, size->radius);
  clear(x, b->pivot, size->radius + 1);
  broadcast(x, b->row, &x->core->one);
  copy(x, b->pivot - step, b->row, 1);
  copy(x, b->pivot + step, b->row, 1);
  for (int j = 0, left = size->n - size->k - 1; left >= f->least; j++, left--) {
    vec *newest = b->error + j * step, *delta = b->row - step;
    if (!f->count) copy(x, newest, term(b, j), 1);
    slide(b, w, j, range->highest);
    if (j < 2) {
      twist(x, b->error, range->highest);
      copy(x, delta, newest, 1);
    } else {
      convolve(x, delta, b->row, true, newest, range->highest);
    }
    if (left < f->count) keep_lanes(x, delta, 1, outside(f->more_than[left]));
    mask discrepant = nonzero(x, delta);
    stretch done = {-1, -1};
    if (perhaps(x, discrepant)) done = eliminate(b, range, discrepant, j, left == f->least);
    if (left > f->least) shift_pivot(b, min(j + 1 - range->lowest, size->radius - 1), done);
    range->pivot_zeros++;
  }
}
