// Known locations, filtered out of the spectrum so that the plain decoder can find the rest.
//
// A location b adds a sigma^j(d) to term j, where d is term 0 of b's own spectrum and the value a
// is unknown. With u = sigma(d) / d, the filter S_j + sigma^(j-1)(u) S_(j-1) removes that. It
// spends one syndrome, and leaves the other values as they were. A lane that has run out of
// locations has u = 0, and keeps its terms.

typedef struct filters {
  int count, least; // the most and the fewest that a lane uses
  mask *more_than;  // n - k + 1: the lanes with more independent locations than each number
  vec *factors;     // one for each location: d, and later its filter's factor for the next term
  vec *inputs;      // n - k: the term that each filter was last given
  vec *syndromes;   // n - k, filtered. A lane's first few have been spent
} filters;

// Returns the address after the last array.
INLINE uintptr_t lay_out_filters(filters *f, const context *x, int locations, uintptr_t next) {
  int checks = x->core->size.n - x->core->size.k;
  f->more_than = (mask *)take(&next, (checks + 1) * GROUPS);
  f->factors = take(&next, locations * stride(x));
  f->inputs = take(&next, checks * stride(x));
  f->syndromes = take(&next, checks * stride(x));
  return next;
}

NOINLINE void multiply_into(const context *x, vec *out, const vec *a, const vec *b) {
  scale(x, out, a, b, 1);
}

NOINLINE void twist_some(const context *x, vec *array, int count) { twist(x, array, count); }

// Gives each lane its next nonzero location in `first`, and returns the lanes that have one. Its
// own filter will make the original zero.
INLINE mask next_location(const context *x, vec *first, const vec *end) {
  mask has = nonzero(x, first);
  for (const vec *later = first + stride(x); later < end && any_lane(outside(has));
       later += stride(x)) {
    copy_lanes(x, first, later, 1, outside(has));
    has = nonzero(x, first);
  }
  return has;
}

// Turns a location into its factor, and passes the later ones through its filter.
INLINE void make_filter(const block *b, vec *first, const vec *end) {
  const context *x = &b->x;
  if (x->core->size.twist != 1) {
    invert(x, b->powers, first);
    copy(x, b->spare, first, 1);
    twist_some(x, b->spare, 1);
    multiply_into(x, first, b->powers, b->spare);
  }
  for (vec *later = first + stride(x); later < end; later += stride(x)) {
    multiply_into(x, b->powers, first, later);
    twist_some(x, later, 1);
    add(x, later, later, b->powers, 1);
  }
}

NOINLINE void make_filters(const block *b, filters *f, const locations *given) {
  const context *x = &b->x;
  int checks = x->core->size.n - x->core->size.k, made = 0;
  vec *next = f->factors, *end = next + given->count * stride(x);
  for (int i = 0; i < given->count; i++) {
    const uint8_t *packed = given->first_terms + (size_t)i * LANES * x->core->size.bytes;
    load_with_factor(x, next + i * stride(x), packed, 1, b->spare, b->powers);
  }
  for (int i = 0; i <= checks; i++, keep_as_loop()) f->more_than[i] = (mask){0};
  for (; next < end && made <= checks; next += stride(x), made++) {
    f->more_than[made] = next_location(x, next, end);
    if (!any_lane(f->more_than[made])) break;
    make_filter(b, next, end);
  }
  f->count = min(made, checks);
  while (f->least < f->count && !any_lane(outside(f->more_than[f->least]))) f->least++;
}

// Also writes each lane's unspent syndromes to the start of `error`.
NOINLINE void filter_syndromes(const block *b, const filters *f) {
  const context *x = &b->x;
  ptrdiff_t step = stride(x);
  int checks = x->core->size.n - x->core->size.k;
  for (int j = 0; j < checks; j++) {
    vec *value = f->syndromes + j * step;
    int begun = min(j, f->count);
    copy(x, value, term(b, j), 1);
    for (int i = 0; i < begun; i++) {
      multiply_into(x, b->powers, f->factors + i * step, f->inputs + i * step);
      copy(x, f->inputs + i * step, value, 1);
      add(x, value, value, b->powers, 1);
    }
    if (j < f->count) copy(x, f->inputs + j * step, value, 1);
    twist_some(x, f->factors, begun);
  }
  copy(x, b->error, f->syndromes + f->least * step, checks - f->least);
  for (int i = f->least; i < f->count; i++) {
    copy_lanes(x, b->error, f->syndromes + (i + 1) * step, checks - i - 1, f->more_than[i]);
  }
}

// Takes the next term of the filtered error's spectrum back through the filters, and returns where
// the error's own term is.
NOINLINE const vec *unfilter(const block *b, const filters *f, const vec *value) {
  const context *x = &b->x;
  for (int i = f->count - 1; i >= 0; i--) {
    vec *input = f->inputs + i * stride(x);
    multiply_into(x, b->powers, f->factors + i * stride(x), input);
    add(x, input, value, b->powers, 1);
    value = input;
  }
  twist_some(x, f->factors, f->count);
  return value;
}
