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
#include "kernel/recurrence-inl.h"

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

// A block of the smallest fields is so quick that the tests for filters would count, and so would
// the registers that they take.
NOINLINE void decode_unfiltered(const core *c, const uint8_t *words, uint8_t *messages,
                                int8_t *ranks, void *workspace) {
  decode_block(c, words, NULL, messages, ranks, workspace);
}

static void decode(const core *c, const uint8_t *words, const locations *known, uint8_t *messages,
                   int8_t *ranks, void *workspace) {
  bool has_bytes = ARITHMETIC == (int)TOWER_BYTES || ARITHMETIC == (int)LOGARITHMS;
  if (has_bytes && (FIXED_WIDTH == 1 || FIXED_WIDTH == 2) && !(known && known->count)) {
    decode_unfiltered(c, words, messages, ranks, workspace);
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
