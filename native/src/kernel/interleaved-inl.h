// u interleaved words whose errors share their locations. A point is (g, r_1, ..., r_u), and each
// of the rows 1 to u obeys Q_0 + the sum of Q_j f_j = 0.

// Combines the rows in slots 1 to u, until their constant terms in places 1 to u are the identity.
// Returns the lanes in which that can be done.
INLINE mask diagonalize(rows *r) {
  const context *x = &r->x;
  mask regular = every_lane();
  for (int c = 1; c < r->count; c++) {
    for (int j = c + 1; j < r->count; j++) {
      swap_rows(r, c, j, outside(nonzero(x, polynomial(r, c, c))));
    }
    regular = both(regular, invert_if_possible(r, r->root, polynomial(r, c, c)));
    for (const run *p = first_polynomial(r); p < end_of_runs(r); p++) {
      scale(x, r->spare + p->start, r->root, r->slot[c].at + p->start, p->length);
    }
    exchange(&r->slot[c].at, &r->spare);
    for (int j = 1; j < r->count; j++) {
      if (j == c) continue;
      copy(x, r->root, polynomial(r, j, c), 1);
      add_multiple(r, r->slot[j].at, r->slot[j].at, r->root, r->slot[c].at);
    }
  }
  return regular;
}

// Coefficient i of the equation in slot j now gives that of f_j from the earlier ones.
INLINE void substitute(rows *r) {
  const context *x = &r->x;
  int k = r->job->k, order = r->job->order;
  for (int j = 1; j <= order; j++) extend(r, r->slot[j].at);
  for (int i = 0; i < k; i++) {
    for (int j = 0; j < order; j++) {
      vec *term = r->f + (j * k + i) * stride(x);
      copy(x, term, polynomial(r, 1 + j, 0) + i * stride(x), 1);
      for (int l = 0; l < order; l++) {
        add_earlier_terms(r, term, polynomial(r, 1 + j, 1 + l), r->runs[2 + l].length - 1,
                          r->twisted + l * k * stride(x), i, k, j == 0);
      }
      copy(x, r->twisted + (j * k + i) * stride(x), term, 1);
    }
  }
}

// Raises `rank` once for each position at which the errors are independent of those before it.
INLINE void count_joint_rank(rows *r, mask *rank) {
  int n = r->job->pairs;
  restart_without_polynomials(r, n);
  for (int j = 0; j < r->job->order; j++) {
    copy(&r->x, join(r, j, 0), r->word + j * n * stride(&r->x), n);
  }
  for (int i = 0; i < n; i++) raise_degree(r->format, rank, take_step(r));
}

NOINLINE void decode_shared_locations(rows *r) {
  const context *x = &r->x;
  const job *j = r->job;
  load_exactly(r, r->points, j->x, j->pairs);
  load_exactly(r, r->word, j->in, word_entries(j));
  for (int place = 0; place <= j->order; place++) {
    const vec *entries = place ? r->word + (place - 1) * j->pairs * stride(x) : r->points;
    copy(x, join(r, place, weight_of(j, place)), entries, j->pairs);
  }
  take_steps(r, j->pairs);
  bring_to_front(r, 0);
  mask regular = diagonalize(r);
  substitute(r);
  add_values(r, r->word, r->f, j->k, j->order);
  set_key(r->format, r->marks[0], 0, 0);
  set_key(r->format, r->marks[1], 0, 0);
  count_joint_rank(r, r->marks[1]);
  deliver(r, regular, r->marks[0], r->marks[1]);
}
