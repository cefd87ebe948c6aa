// Products in a normal basis whose multiplication table is compiled in.

// Pairs in steps of d share a plane with the one before, which is then still in a register. The
// walk moves on by one each time that it has come round.
INLINE int pair_in_walk(int pair, int d, int bits) {
  if (d == 0 || 2 * d == bits) return pair;
  int cycles = 1;
  UNROLL for (int factor = 2; factor <= MAX_SMALL_NORMAL_BITS / 2; factor++) {
    if (d % factor == 0 && bits % factor == 0) cycles = factor;
  }
  return (pair * d + pair / (bits / cycles)) % bits;
}

// Each pair's terms are added up over the whole sum first, so that the table is applied once.
INLINE void add_pairs(vec *out, factors f, int d, int first, int end, int bits) {
  vec sum[MAX_SMALL_NORMAL_BITS] = {{0}};
  int p = f.count;
  do {
    UNROLL for (int pair = first; pair < end; pair++) {
      int i = pair_in_walk(pair, d, bits), j = (i + d) % bits;
      sum[i] = in_order(sum[i] ^ (f.a[i] & f.b[j]));
      if (d > 0) sum[i] = in_order(sum[i] ^ (f.a[j] & f.b[i]));
    }
    f.a += f.a_step;
    f.b += f.b_step;
  } while (--p > 0);
  UNROLL for (int to = 0; to < bits; to++) {
    vec plane = d > 0 || first > 0 ? out[to] : (vec){0};
    UNROLL for (int tap = 0; tap < bits; tap++) {
      if (NORMAL_PRODUCTS[bits][d] >> tap & 1) plane ^= sum[(to + bits - tap) % bits];
    }
    out[to] = plane;
  }
  forget_memory();
}

// A diagonal whose sums do not fit in the registers goes in two halves.
INLINE void add_diagonal(vec *out, factors f, int d, int bits) {
  int pairs = 2 * d == bits ? d : bits, half = pairs > VEC_REGISTERS - 5 ? pairs / 2 : pairs;
  add_pairs(out, f, d, 0, half, bits);
  if (half < pairs) add_pairs(out, f, d, half, pairs, bits);
}

INLINE void small_products(vec *out, int outputs, factors f, int bits) {
  for (; outputs > 0; outputs--, out += bits, f.b += bits) {
    UNROLL for (int d = 0; d <= bits / 2; d++) add_diagonal(out, f, d, bits);
  }
}

INLINE void small_rotation(vec *out, const vec *in, int count, int by, int bits) {
  for (; count > 0; count--, out += bits, in += bits) {
    vec planes[MAX_SMALL_NORMAL_BITS];
    UNROLL for (int i = 0; i < bits; i++) planes[i] = in[i < by ? i - by + bits : i - by];
    UNROLL for (int i = 0; i < bits; i++) out[i] = planes[i];
  }
}
