// Mahdavifar-Vardy codes. A word is vectors (x, u(x), u(u(x)), ...), of L + 1 entries each.

// The points are each vector's conjugates. The messages are the roots of the least row, which is
// written as `terms` coefficients for each place.
NOINLINE void interpolate_mv(rows *r) {
  const context *x = &r->x;
  const job *j = r->job;
  ptrdiff_t step = stride(x);
  load_exactly(r, r->word, j->in, word_entries(j));
  for (int place = 0; place < r->places; place++) join(r, place, weight_of(j, place));
  for (int h = 0; h < j->turns; h++) {
    if (h > 0) twist(x, r->word, word_entries(j));
    for (int i = 0; i < word_entries(j); i++) {
      vec *residuals = r->slot[i % r->places].at + r->runs[0].start;
      copy(x, residuals + (i / r->places * j->turns + h) * step, r->word + i * step, 1);
    }
  }
  take_steps(r, steps_of(j));
  for (int i = 1; i < r->count; i++) {
    swap_rows(r, 0, i, precedes(r->format, r->slot[i].key, r->slot[0].key));
  }
  clear(x, r->f, message_entries(j));
  for (int place = 0; place < r->places; place++) {
    copy(x, r->f + place * j->terms * step, polynomial(r, 0, place), r->runs[1 + place].length);
  }
  store_exactly(r, j->out, r->f, message_entries(j));
}

NOINLINE void encode_mv(const rows *r) {
  const context *x = &r->x;
  const job *j = r->job;
  ptrdiff_t step = stride(x);
  load_exactly(r, r->f, j->in, j->k);
  load_exactly(r, r->points, j->x, j->pairs);
  for (int place = 0; place <= j->order; place++) {
    if (place > 0) {
      clear(x, r->twisted, j->pairs);
      add_values(r, r->twisted, r->f, j->k, 1);
      copy(x, r->points, r->twisted, j->pairs);
    }
    for (int i = 0; i < j->pairs; i++) {
      copy(x, r->word + (i * (j->order + 1) + place) * step, r->points + i * step, 1);
    }
  }
  store_exactly(r, j->out, r->word, word_entries(j));
}
