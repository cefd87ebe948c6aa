// The ranks of words over GF(q).

// Over GF(2) this is Gauss's elimination, in any basis. Otherwise a rank is the degree of the
// entries' annihilator. A factor that loading leaves on them changes neither.
NOINLINE void find_ranks(rows *r) {
  const context *x = &r->x;
  int n = r->job->pairs;
  restart_without_polynomials(r, n);
  vec *entries = join(r, 0, 0);
  load(x, entries, r->job->in, n);
  copy_key(r->format, r->marks[0], r->slot[0].key);
  if (x->core->size.m == x->core->size.bits) {
    for (int i = 0; i < n; i++) {
      raise_degree(r->format, r->slot[0].key,
                   take_out(x, r->factor, entries + i * stride(x), n - 1 - i));
    }
  } else {
    take_steps(r, n);
  }
  write_ranks(r, every_lane(), r->marks[0], r->slot[0].key);
}
