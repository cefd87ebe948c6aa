// The spectrum of a word: a dense fixed map, or the butterflies of plan/butterflies.c.

INLINE void butterflies(const block *b) {
  const context *x = &b->x;
  const fast_spectrum *fast = &x->core->fast;
  const element *factor = fast->factors;
  ptrdiff_t step = stride(x);
  int bits = x->core->size.bits, odd = fast->odd, run = bits / odd;
  sum_elements(x, odd > 1 ? b->error : b->spectrum, &fast->spread, b->word);
  for (int j = 0; j < odd; j++) {
    for (int i = 0; i < odd; i++) broadcast(x, b->factors + i * step, factor++);
    factors f = {b->factors, b->error, step, run * step, odd};
    if (odd > 1) products(x, b->spectrum + j * run * step, run, f);
  }
  for (int half = run / 2; half > 0; half /= 2) {
    for (int first = 0; first < bits; first += 2 * half) {
      vec *low = b->spectrum + first * step, *high = low + half * step;
      broadcast(x, b->factors, factor++);
      scale(x, b->error, b->factors, high, half);
      for (ptrdiff_t i = 0; i < half * step; i++) {
        low[i] ^= b->error[i];
        high[i] ^= low[i];
      }
    }
  }
}

INLINE void take_spectrum(const block *b) {
  const core *c = b->x.core;
  if (c->fast.odd) {
    butterflies(b);
  } else {
    apply(&b->x, b->spectrum, &c->maps[MAP_SPECTRUM], c->maps[MAP_SPECTRUM].rows, b->word);
  }
}

INLINE const vec *term(const block *b, int j) {
  return b->spectrum + b->x.core->place[j] * stride(&b->x);
}
