// The L + 1 rows of an interpolation, in the caller's workspace.
//
// Each lane has its own pivot, so rows change places under masks, and take their keys with them. A
// place among the rows is a *slot*.
#include "kernel/job.h"
#include "kernel/keys-inl.h"

// A row is runs of elements: the coefficients of each polynomial, and its residuals, which are its
// values at the points still to come.
typedef struct run {
  ptrdiff_t start; // in vectors
  int length;
  int most; // of a polynomial, which has room for one more
} run;

typedef struct row {
  vec *at;
  mask *key;
} row;

// The room of a twisted code's equation.
enum { TWISTED_TEMPORARIES = 22 };

typedef struct rows {
  core shaped; // an arithmetic takes the room that it needs from the length and the radius
  context x;
  const job *job;
  key_format format;
  int count;  // of the rows that have joined
  int places; // the polynomials of a row
  row slot[MOST_ROWS];
  run runs[1 + MOST_ROWS]; // the residuals come first
  vec *spare;              // a row
  vec *twisted;
  vec *points, *word, *f, *temporaries;
  vec *one, *factor, *root, *powers; // 1, 2, 2 and 3 elements
  mask *marks[2];                    // keys
  mask *of_rank;
  uint8_t *trace;
} rows;

INLINE mask *take_masks(uintptr_t *next, int count) { return (mask *)take(next, count * GROUPS); }

// Returns the address after the last array.
NOINLINE uintptr_t lay_out_rows(rows *r, const core *c, const job *j, uintptr_t next) {
  r->shaped = *c;
  r->x = (context){.core = &r->shaped, .width = c->width, .stride = stride_for(c->width)};
  r->job = j;
  r->count = 0;
  r->trace = j->trace;
  r->places = is_encoding(j) ? 0 : j->order + 1;
  ptrdiff_t step = stride(&r->x);
  int m = c->size.m, highest = highest_rank(j, m), steps = steps_of(j), entries = 0, widest = 0;
  for (int place = 0; place < r->places; place++) {
    int most = kept_terms(j, m, place);
    r->runs[1 + place] = (run){entries * step, 0, most};
    entries += most + 1;
    widest = max(widest, most + 1);
  }
  r->runs[0] = (run){entries * step, steps, 0};
  entries += max(steps, j->pairs);
  r->format.index_bits = bits_to_hold(j->order);
  r->format.bits = r->format.index_bits + bits_to_hold(steps + weight_of(j, j->order));
  for (int i = 0; i < r->places; i++) {
    r->slot[i] = (row){take(&next, entries * step), take_masks(&next, r->format.bits)};
  }

  int word = j->values + word_entries(j), f = max(message_entries(j), j->k) + 1;
  r->shaped.size.n = max(max(word, f), max(max(steps, widest), j->order + 1));
  r->shaped.size.radius = confirms_by_rank(j, m) ? j->k : highest;
  bool twists_runs = c->size.twist != 1 || lacks_factor(&r->x) || j->task == ENCODE_MV;
  bool keeps_word =
      j->task != DECODE_TWISTED && (j->task != DECODE_PAIRS || confirms_by_rank(j, m));
  r->spare = take(&next, entries * step);
  r->twisted = take(&next, (twists_runs ? r->shaped.size.n : f) * step);
  r->points = take(&next, j->pairs * step);
  r->word = take(&next, keeps_word * word * step);
  r->f = take(&next, f * step);
  r->temporaries = take(&next, is_twisted(j) * (TWISTED_TEMPORARIES + f) * step);
  r->one = take(&next, step);
  r->factor = take(&next, 2 * step);
  r->root = take(&next, 2 * step);
  r->powers = take(&next, 3 * step);
  r->marks[0] = take_masks(&next, r->format.bits);
  r->marks[1] = take_masks(&next, r->format.bits);
  r->of_rank = take_masks(&next, highest + 1);
#ifdef HAS_BUTTERFLIES
  bool sums_bits = ARITHMETIC == (int)NORMAL_BITS || ARITHMETIC == (int)POLYNOMIAL_BITS;
  r->x.table = take(&next, sums_bits * TABLE_VECTORS);
#endif
  r->x.scratch = take(&next, scratch_vectors(&r->shaped));
  return next;
}

static size_t rows_workspace_size(const core *c, const job *j) {
  rows r;
  return lay_out_rows(&r, c, j, WORKSPACE_ALIGNMENT) - WORKSPACE_ALIGNMENT;
}

// In a loop over a row's runs, or over its polynomials alone.
INLINE run *first_polynomial(rows *r) { return r->runs + 1; }
INLINE run *end_of_runs(rows *r) { return r->runs + 1 + r->places; }

INLINE vec *polynomial(const rows *r, int slot, int place) {
  return r->slot[slot].at + r->runs[1 + place].start;
}

INLINE void exchange(vec **a, vec **b) {
  vec *kept = *a;
  *a = *b;
  *b = kept;
}

// Adds the row that is 1 in one place, and returns where its residuals belong. A row may join late
// if all its discrepancies until then are zero.
NOINLINE vec *join(rows *r, int index, int weight) {
  const context *x = &r->x;
  const row *fresh = &r->slot[r->count];
  for (run *p = first_polynomial(r); p < end_of_runs(r); p++) {
    clear(x, fresh->at + p->start, p->length);
  }
  if (index < r->places) {
    r->runs[1 + index].length = 1;
    for (int j = 0; j < r->count; j++) clear(x, polynomial(r, j, index), 1);
    copy(x, polynomial(r, r->count, index), r->one, 1);
  }
  set_key(r->format, fresh->key, index, weight);
  r->count++;
  return fresh->at + r->runs[0].start;
}

// Starts an interpolation whose rows have residuals alone, for its degrees.
INLINE void restart_without_polynomials(rows *r, int steps) {
  r->count = r->places = 0;
  r->runs[0] = (run){0, steps, 0};
  r->trace = NULL;
}

NOINLINE void swap_rows(rows *r, int i, int j, mask where) {
  const context *x = &r->x;
  row first = r->slot[i], second = r->slot[j];
  if (!perhaps(x, where)) return;
  if (!perhaps(x, outside(where))) {
    r->slot[i] = second;
    r->slot[j] = first;
    return;
  }
  for (const run *p = r->runs; p < end_of_runs(r); p++) {
    vec *a = first.at + p->start, *b = second.at + p->start;
    for (const vec *end = a + p->length * stride(x); a < end; a += TURN, b += TURN) {
      UNROLL for (int t = 0; t < TURN; t++) {
        vec change = (a[t] ^ b[t]) & where.group[t % GROUPS];
        a[t] ^= change;
        b[t] ^= change;
      }
    }
  }
  swap_keys(r->format, first.key, second.key, where);
}

INLINE void bring_to_front(rows *r, int index) {
  for (int j = 1; j < r->count; j++)
    swap_rows(r, 0, j, has_index(r->format, r->slot[j].key, index));
}

// Writes out the zeros that end a row's polynomials.
NOINLINE void extend(rows *r, vec *at) {
  for (const run *p = first_polynomial(r); p < end_of_runs(r); p++) {
    clear(&r->x, at + p->start + p->length * stride(&r->x), p->most - p->length);
  }
}

// out = a + factor * b, for the polynomials of rows. `out` may be `a`, or the spare row.
NOINLINE void add_multiple(rows *r, vec *out, const vec *a, const vec *factor, const vec *b) {
  for (const run *p = first_polynomial(r); p < end_of_runs(r); p++) {
    scale(&r->x, r->spare + p->start, factor, b + p->start, p->length);
    add(&r->x, out + p->start, a + p->start, r->spare + p->start, p->length);
  }
}

INLINE void load_exactly(const rows *r, vec *out, const uint8_t *packed, int count) {
  if (count > 0) load_with_factor(&r->x, out, packed, count, r->twisted, r->powers);
}

NOINLINE void store_exactly(const rows *r, uint8_t *packed, const vec *in, int count) {
  const context *x = &r->x;
  if (lacks_factor(x)) {
    broadcast(x, r->powers, &(element){{1}});
    scale(x, r->twisted, r->powers, in, count);
  }
  store(x, packed, lacks_factor(x) ? r->twisted : in, count);
}
