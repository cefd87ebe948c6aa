// The spectrum of a word, by a dense map or by the network of plan/butterflies.c, and encoding by
// the same network transposed.

#ifdef HAS_BUTTERFLIES

#ifndef HAS_BYTE_FORM
// The network works on elements as they are everywhere else.
INLINE void load_for_network(const context *x, vec *out, const uint8_t *packed, int count) {
  load(x, out, packed, count);
}

INLINE void store_from_network(const context *x, uint8_t *packed, const vec *in, int count) {
  store(x, packed, in, count);
}

INLINE void leave_network(const context *x, const vec *array, int count) {
  (void)x, (void)array, (void)count;
}
#endif

// The dense stage, over the subfield of odd degree. Factor (j, i) is at j * j_step + i * i_step.
INLINE void mix_runs(const context *x, vec *out, const vec *in, int j_step, int i_step) {
  const network *net = &x->core->network;
  int run = x->core->size.bits / net->odd;
  clear(x, out, x->core->size.bits);
  for (int j = 0; j < net->odd; j++) {
    for (int i = 0; i < net->odd; i++) {
      const fixed_map *factor = net->factors + j * j_step + i * i_step;
      add_scaled(x, out + j * run * stride(x), factor, in + i * run * stride(x), run);
    }
  }
}

// Level by level, there are 1, 2, 4, ... times `odd` runs, and their factors lie in the subfield of
// twice that degree.
INLINE void level(const context *x, vec *array, int runs, int half, bool transposed) {
  const network *net = &x->core->network;
  const fixed_map *factor = net->factors + net->odd * (net->odd - 1) + runs;
  for (int left = runs; left > 0; left--, factor++, array += 2 * half * stride(x)) {
    vec *low = array, *high = array + half * stride(x);
#ifdef HAS_FUSED_BUTTERFLIES
    if (FUSES_BUTTERFLIES) {
      fused_butterflies(low, high, half, factor, transposed);
      continue;
    }
#endif
    if (transposed) add(x, low, low, high, half);
    add_scaled(x, transposed ? high : low, factor, transposed ? low : high, half);
    if (!transposed) add(x, high, high, low, half);
  }
}

#ifndef HAS_FUSED_BUTTERFLIES
// An arithmetic may take the first levels together.
INLINE int runs_after_first(const context *x) { return x->core->network.odd; }
INLINE void first_levels(const context *x, vec *array, bool transposed) {
  (void)x, (void)array, (void)transposed;
}
#endif

NOINLINE void butterflies(const context *x, vec *array) {
  first_levels(x, array, false);
  int runs = runs_after_first(x);
  for (int half = x->core->size.bits / runs / 2; half > 0; half /= 2, runs *= 2) {
    level(x, array, runs, half, false);
  }
}

NOINLINE void transposed_butterflies(const context *x, vec *array) {
  int runs = x->core->size.bits, least = runs_after_first(x);
  for (int half = 1; runs > least; half *= 2) level(x, array, runs /= 2, half, true);
  first_levels(x, array, true);
}

INLINE void spectrum_by_butterflies(const block *b) {
  const context *x = &b->x;
  const network *net = &x->core->network;
  sum_elements(x, net->odd > 1 ? b->error : b->spectrum, &net->spread, b->word);
  if (net->odd > 1) mix_runs(x, b->spectrum, b->error, net->odd, 1);
  butterflies(x, b->spectrum);
}

// From the polynomial in `error` to its codeword in `word`.
INLINE void encode_by_butterflies(const block *b) {
  const context *x = &b->x;
  const sizes *size = &x->core->size;
  const network *net = &x->core->network;
  clear(x, b->spectrum, size->bits);
  for (int j = 0; j < size->k; j++) {
    copy(x, b->spectrum + net->place[j] * stride(x), b->error + j * stride(x), 1);
  }
  transposed_butterflies(x, b->spectrum);
  if (net->odd > 1) mix_runs(x, b->error, b->spectrum, 1, net->odd);
  sum_elements(x, b->word, &net->gather, net->odd > 1 ? b->error : b->spectrum);
}

#endif

// Writes at least so many terms. The first k entries of a systematic code's word stay in `word`.
INLINE void take_spectrum(const block *b, const uint8_t *words, int terms) {
  const context *x = &b->x;
  const sizes *size = &x->core->size;
  const fixed_map *map = &x->core->maps[MAP_SPECTRUM];
#ifdef HAS_BUTTERFLIES
  if (x->core->network.spread.rows) {
    load_for_network(x, b->word, words, size->n);
    spectrum_by_butterflies(b);
    leave_network(x, b->spectrum, size->bits);
    if (size->systematic) leave_network(x, b->word, size->k);
    return;
  }
#endif
#ifdef HAS_BYTE_FORM
  if (ARITHMETIC == (int)NORMAL_BITS && map->bits.nibbles) {
    if (size->systematic) load(x, b->word, words, size->n);
    load_mapped(x, b->spectrum, map, words);
    return;
  }
#endif
  load(x, b->word, words, size->n);
  apply(x, b->spectrum, map, terms, b->word);
}

// The dense map of a systematic code gives only the entries after the message.
INLINE void make_codewords(const block *b, const uint8_t *messages, uint8_t *words) {
  const context *x = &b->x;
  const sizes *size = &x->core->size;
#ifdef HAS_BUTTERFLIES
  if (x->core->network.gather.rows) {
    load_for_network(x, b->error, messages, size->k);
    encode_by_butterflies(b);
    store_from_network(x, words, b->word, size->n);
    return;
  }
#endif
  const fixed_map *map = &x->core->maps[MAP_ENCODE];
  vec *message = size->systematic ? b->word : b->error;
  load(x, message, messages, size->k);
  apply(x, b->word + (size->n - map->rows) * stride(x), map, map->rows, message);
  store(x, words, b->word, size->n);
}

INLINE const vec *term(const block *b, int j) {
  return b->spectrum + b->x.core->place[j] * stride(&b->x);
}
