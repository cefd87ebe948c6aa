// Words as pairs (x, y): the case L = 1 of the step, and interleaved words that share their values.
//
// With u words a row is (A_1, ..., A_u, D), and vanishes on a pair of word j if A_j(x) + D(y) = 0.
// If the last row ends with the least degree and each A_j = D f_j, then the f_j are the messages.

// The pairs (0, a) come first, when the last row is alone. Row j joins when word j begins.
INLINE void interpolate_pairs(rows *r) {
  const context *x = &r->x;
  const job *j = r->job;
  vec *y = join(r, j->order, j->k - 1);
  load_exactly(r, r->points, j->x, j->pairs);
  load_exactly(r, y, j->known, j->values);
  load_exactly(r, y + j->values * stride(x), j->in, word_entries(j));
  if (confirms_by_rank(j, x->core->size.m)) copy(x, r->word, y, steps_of(j));
  copy_key(r->format, r->marks[0], r->slot[0].key);
  take_steps(r, j->values);
  if (!j->known_are_error) copy_key(r->format, r->marks[0], r->slot[0].key);
  for (int word = 0; word < j->order; word++) {
    vec *residuals = join(r, word, 0);
    copy(x, residuals, r->points, j->pairs);
    clear(x, residuals + j->pairs * stride(x), r->runs[0].length - j->pairs);
    take_steps(r, j->pairs);
  }
}

// The lanes in which the error that f leaves, with the known values, has no more rank than D has
// degree. Then D is that error's annihilator.
INLINE mask error_fits(rows *r, const mask *key) {
  const job *j = r->job;
  add_values(r, r->word + j->values * stride(&r->x), r->f, j->k, 1);
  restart_without_polynomials(r, steps_of(j));
  copy(&r->x, join(r, 0, j->k - 1), r->word, steps_of(j));
  take_steps(r, steps_of(j));
  return outside(has_lower_degree(r->format, key, r->slot[0].key));
}

NOINLINE void decode_pairs(rows *r) {
  const job *j = r->job;
  interpolate_pairs(r);
  bring_to_front(r, j->order);
  mask *key = r->marks[1];
  copy_key(r->format, key, r->slot[0].key);
  extend(r, r->slot[0].at);

  const vec *d = polynomial(r, 0, j->order);
  int degree = r->runs[1 + j->order].length - 1;
  bool by_rank = confirms_by_rank(j, r->x.core->size.m);
  mask fits = invert_if_possible(r, r->root, d);
  for (int word = 0; word < j->order; word++) {
    vec *f = r->f + word * j->k * stride(&r->x);
    fits = both(fits, has_lower_degree(r->format, key, r->slot[1 + word].key));
    fits = both(fits, divide(r, f, j->k, polynomial(r, 0, word), d, degree, by_rank ? 0 : degree));
  }
  if (by_rank && perhaps(&r->x, fits)) fits = both(fits, error_fits(r, key));
  deliver(r, fits, r->marks[0], key);
}

// Writes the values at the points of the polynomials in `f`.
NOINLINE void write_codewords(const rows *r, int terms) {
  const job *j = r->job;
  load_exactly(r, r->points, j->x, j->pairs);
  clear(&r->x, r->word, word_entries(j));
  add_values(r, r->word, r->f, terms, j->order);
  store_exactly(r, j->out, r->word, word_entries(j));
}
