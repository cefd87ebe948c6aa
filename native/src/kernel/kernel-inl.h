// The encoder and the decoder, for any arithmetic and any number of lanes.
//
// The annihilator D of an error's values is a recurrence of the error's spectrum E:
// the sum over p of D_p sigma^p(E_(j-p)) is zero. The first n - k terms of E are the syndromes. The
// Gamma/Delta step finds their shortest recurrence, that continues E, and what is left of the
// word's spectrum gives the message.
#include "kernel/block-inl.h"
#include "kernel/spectrum-inl.h"

#include "kernel/filters-inl.h"
#include "kernel/gauss-inl.h"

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

// The interpolation took each lane's filtered syndromes from its own first, and the extension needs
// their ends in one place. Returns the place after those.
INLINE int align_window(const block *b, window *w, const filters *f, int degree) {
  const context *x = &b->x;
  int end = x->core->size.n - x->core->size.k;
  if (f->least == f->count) return end - f->count;
  copy(x, b->error, f->syndromes + (end - degree) * stride(x), degree);
  for (int older = 1; older < degree; older++) twist_some(x, b->error, older);
  w->oldest = 0;
  return degree;
}

// Writes `count` terms of the codeword's spectrum, from n - k on. The row's constant term is a
// product of Gammas, so it is not zero.
INLINE void subtract_error(const block *b, window *w, const filters *f, int degree, vec *out,
                           int count) {
  const context *x = &b->x;
  const sizes *size = &x->core->size;
  ptrdiff_t step = stride(x);
  if (degree > 0) {
    invert(x, b->powers, b->row);
    scale(x, b->spare, b->powers, b->row + step, degree);
  }
  int first = align_window(b, w, f, degree);
  for (int i = 0; i < count; i++) {
    vec *newest = b->error + (first + i) * step;
    if (degree > 0) {
      slide(b, w, first + i, degree);
      convolve(x, newest, b->spare, false, newest, degree);
    } else {
      clear(x, newest, 1);
    }
    const vec *unfiltered = f->count ? unfilter(b, f, newest) : newest;
    add(x, out + i * step, term(b, size->n - size->k + i), unfiltered, 1);
  }
}

// The lanes in which the further terms are not those of the polynomial's codeword. In the others
// the recurrence holds for n terms in a row, so it annihilates every entry of the error.
INLINE mask mismatches(const block *b, const vec *polynomial, int degree) {
  const context *x = &b->x;
  const fixed_map *predict = &x->core->maps[MAP_PREDICT];
  vec *further = b->word + x->core->size.k * stride(x);
  int rows = min(predict->rows, degree);
  if (rows > 0) {
    apply(x, b->spare, predict, rows,
          polynomial + (x->core->size.k - predict->columns) * stride(x));
    add(x, further, further, b->spare, rows);
  }
  mask wrong = {0};
  for (int i = 0; i < degree; i++) wrong = either(wrong, nonzero(x, further + i * stride(x)));
  return wrong;
}

// Applies one of the maps that a code may lack.
INLINE vec *apply_if_needed(const context *x, vec *out, map_name name, vec *in) {
  const fixed_map *map = &x->core->maps[name];
  if (!map->rows) return in;
  apply(x, out, map, map->rows, in);
  return out;
}

INLINE bool is_clean(const block *b) {
  for (int j = 0; j < b->x.core->size.n - b->x.core->size.k; j++) {
    if (perhaps(&b->x, nonzero(&b->x, term(b, j)))) return false;
  }
  return true;
}

// Returns the address after the last array.
INLINE uintptr_t lay_out_all(block *b, filters *f, const core *c, int locations, uintptr_t next) {
  next = lay_out(b, c, next);
  if (locations > 0) {
    next = lay_out_filters(f, &b->x, locations, next);
    b->x.scratch = take(&next, 0);
  }
  return next;
}

static size_t workspace_size(const core *c, int locations) {
  block b;
  filters f;
  return lay_out_all(&b, &f, c, locations, WORKSPACE_ALIGNMENT) + scratch_vectors(c) * sizeof(vec);
}

static void take_first_terms(const core *c, const uint8_t *words, uint8_t *terms, void *workspace) {
  block b;
  lay_out(&b, c, (uintptr_t)workspace);
  take_spectrum(&b, words, 1);
  store(&b.x, terms, term(&b, 0), 1);
}

// Where k is small, the error's rank confirms a message sooner than further terms do, since it
// leaves the carry-less multiplier alone.
INLINE bool confirms_by_gauss(const core *c) {
  bool has_limbs = ARITHMETIC == (int)SPARSE_LIMBS || ARITHMETIC == (int)CARRYLESS_LIMBS;
  return has_limbs && LANES > 1 && c->size.radius >= 4 * c->size.k && c->size.m == c->size.bits &&
         !c->network.odd;
}

// The lanes in which the word's distance from the message's codeword may pass `degree`. The
// message of a systematic code is at the start of `spectrum`.
NOINLINE mask too_far(const block *b, const vec *message, int degree) {
  const context *x = &b->x;
  const fixed_map *map = &x->core->maps[MAP_ENCODE];
  int n = x->core->size.n;
  apply(x, b->spectrum + (n - map->rows) * stride(x), map, map->rows, message);
  add(x, b->word, b->word, b->spectrum, n);
  return rank_exceeds(x, b->word, n, degree, b->powers, (mask *)b->row);
}

INLINE void decode_block(const core *c, const uint8_t *words, const locations *known,
                         uint8_t *messages, int8_t *ranks, void *workspace) {
  block b;
  filters f = {0};
  lay_out_all(&b, &f, c, known ? known->count : 0, (uintptr_t)workspace);
  const context *x = &b.x;
  const sizes *size = &c->size;
  if (f.factors) make_filters(&b, &f, known);
  bool by_gauss = !f.count && confirms_by_gauss(c);
  take_spectrum(&b, words, by_gauss ? size->n : c->maps[MAP_SPECTRUM].rows);
  if (f.count) filter_syndromes(&b, &f);

  degrees range = {0, 0, 1};
  window w;
  w.oldest = 0;
  b.of_degree[0] = every_lane();
  if (f.count || !is_clean(&b)) {
    for (int d = 1; d <= size->radius; d++, keep_as_loop()) b.of_degree[d] = (mask){0};
    interpolate(&b, &w, &range, &f);
  }

  vec *message = b.word;
  mask wrong = {0}, decoded = {0};
  bool is_damaged = range.highest > 0 || f.count;
  by_gauss &= is_damaged;
  if (is_damaged || !size->systematic) {
    vec *terms = by_gauss ? b.pivot : b.word;
    if (is_damaged) {
      subtract_error(&b, &w, &f, range.highest, terms, size->k + !by_gauss * range.highest);
    } else {
      for (int i = 0; i < size->k; i++) {
        copy(x, terms + i * stride(x), term(&b, size->n - size->k + i), 1);
      }
    }
    vec *polynomial = apply_if_needed(x, b.error, MAP_SOLVE, terms);
    message = apply_if_needed(x, b.spectrum, MAP_EVALUATE, polynomial);
    wrong =
        by_gauss ? too_far(&b, message, range.highest) : mismatches(&b, polynomial, range.highest);
  }
  for (int d = range.lowest; d <= range.highest; d++) {
    mask failed = f.factors ? either(wrong, f.more_than[size->n - size->k - 2 * d]) : wrong;
    b.of_degree[d] = except(b.of_degree[d], failed);
    decoded = either(decoded, b.of_degree[d]);
  }
  if (perhaps(x, except(every_lane(), decoded))) keep_lanes(x, message, size->k, decoded);
  store(x, messages, message, size->k);
  store_ranks(ranks, b.of_degree, range.highest);
}

// A block of the smallest fields is so quick that the tests for filters would count.
static void decode(const core *c, const uint8_t *words, const locations *known, uint8_t *messages,
                   int8_t *ranks, void *workspace) {
  bool has_bytes = ARITHMETIC == (int)TOWER_BYTES || ARITHMETIC == (int)LOGARITHMS;
  if (has_bytes && (FIXED_WIDTH == 1 || FIXED_WIDTH == 2) && !(known && known->count)) {
    decode_block(c, words, NULL, messages, ranks, workspace);
  } else {
    decode_block(c, words, known, messages, ranks, workspace);
  }
}

static void encode(const core *c, const uint8_t *messages, uint8_t *words, void *workspace) {
  block b;
  lay_out(&b, c, (uintptr_t)workspace);
  make_codewords(&b, messages, words);
}

#include "kernel/tasks-inl.h"

// The small archive does all its work on rows.
#ifdef GABIDULIN_SMALL
#define IF_WHOLE(function) (0 ? (function) : NULL)
#else
#define IF_WHOLE(function) function
#endif

#define KERNEL                                                                              \
  {                                                                                         \
    (arithmetic) ARITHMETIC, LANES, slices_for, IF_WHOLE(workspace_size), IF_WHOLE(encode), \
        IF_WHOLE(decode), IF_WHOLE(take_first_terms), rows_workspace_size, run_rows         \
  }
