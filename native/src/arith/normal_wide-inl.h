// Products in a normal basis of any size, whose multiplication table the plan lists as taps.
//
// A few diagonals are summed at a time. Each is stored twice over, so that any rotation of it is a
// run of vectors, and a tap is where such a run starts. Loops go in whole tiles, and so may pass
// the end of an element; what they compute there is not used.

enum { TILE_PLANES = 4, TILE_DIAGONALS = 2, PLANES_AT_ONCE = 8 };

INLINE int total_vectors(int bits) { return bits + PLANES_AT_ONCE; }

// A factor is continued round its end, as far as the last tile reads.
INLINE int continued_vectors(int bits) { return bits + bits / 2 + TILE_PLANES + DIAGONALS_AT_ONCE; }

INLINE int wide_scratch_vectors(const core *c) {
  int bits = c->width, factors = 2 * longest_sum(c) * continued_vectors(bits);
  return total_vectors(bits) + DIAGONALS_AT_ONCE * diagonal_pitch(bits) +
         max(factors, bits * stride_for(bits));
}

// The parts of the scratch memory.
typedef struct wide_product {
  int bits;
  vec *total, *diagonals, *rest;
} wide_product;

INLINE wide_product wide_product_in(const context *x) {
  int bits = width(x);
  vec *diagonals = x->scratch + total_vectors(bits);
  return (wide_product){bits, x->scratch, diagonals,
                        diagonals + DIAGONALS_AT_ONCE * diagonal_pitch(bits)};
}

// `d` counts from the first diagonal of those summed together.
INLINE void put_pair(const wide_product *w, int d, int i, vec sum) {
  vec *diagonal = w->diagonals + d * diagonal_pitch(w->bits);
  diagonal[i] = diagonal[i + w->bits] = sum;
}

// A basis vector's square is the next one.
INLINE void put_square(const wide_product *w, int i, vec sum) {
  w->total[i + 1 < w->bits ? i + 1 : 0] = sum;
}

// Adds the diagonals to the total, and returns the taps of those that come next.
NOINLINE const uint16_t *add_taps(const wide_product *w, const uint16_t *taps) {
  const uint16_t *end = taps + 1 + *taps;
  const vec *diagonals = w->diagonals;
  for (vec *total = w->total, *last = total + w->bits; total < last;
       total += PLANES_AT_ONCE, diagonals += PLANES_AT_ONCE) {
    vec sum[PLANES_AT_ONCE];
    UNROLL for (int i = 0; i < PLANES_AT_ONCE; i++) sum[i] = total[i];
    for (const uint16_t *tap = taps + 1; tap < end; tap++) {
      const vec *run = diagonals + *tap;
      UNROLL for (int i = 0; i < PLANES_AT_ONCE; i++) sum[i] ^= run[i];
    }
    UNROLL for (int i = 0; i < PLANES_AT_ONCE; i++) total[i] = sum[i];
  }
  return end;
}

// Of the pairs from plane i on, in the diagonals from first + d on. The continued factors alternate
// between a and b, and each meets its neighbour.
INLINE void sum_tile(const wide_product *w, int terms, int first, int d, int i) {
  ptrdiff_t length = continued_vectors(w->bits), to_other = length;
  vec sum[TILE_DIAGONALS][TILE_PLANES] = {{{0}}};
  const vec *near = w->rest + i;
  for (int left = 2 * terms; left > 0; left--, near += length, to_other = -to_other) {
    const vec *far = near + to_other + first + d;
    vec held[TILE_PLANES];
    UNROLL for (int p = 0; p < TILE_PLANES; p++) held[p] = near[p];
    UNROLL for (int j = 0; j < TILE_PLANES + TILE_DIAGONALS - 1; j++) {
      UNROLL for (int e = 0; e < TILE_DIAGONALS; e++) {
        int p = j - e;
        if (p >= 0 && p < TILE_PLANES) sum[e][p] = add_times(sum[e][p], held[p], far[j]);
      }
    }
  }
  UNROLL for (int e = 0; e < TILE_DIAGONALS; e++) {
    UNROLL for (int p = 0; p < TILE_PLANES; p++) put_pair(w, d + e, i + p, sum[e][p]);
  }
}

INLINE void continue_factor(vec *out, const vec *in, int bits) {
  copy_planes(out, in, bits);
  copy_planes(out + bits, in, continued_vectors(bits) - bits);
}

NOINLINE void wide_sum(const context *x, vec *out, const factors *f) {
  const wide_product w = wide_product_in(x);
  ptrdiff_t length = continued_vectors(w.bits);
  for (int p = 0; p < f->count; p++) {
    continue_factor(w.rest + 2 * p * length, f->a + p * f->a_step, w.bits);
    continue_factor(w.rest + (2 * p + 1) * length, f->b + p * f->b_step, w.bits);
  }
  for (int i = 0; i < w.bits; i++) {
    vec sum = {0};
    for (int p = 0; p < f->count; p++) {
      sum = add_times(sum, f->a[p * f->a_step + i], f->b[p * f->b_step + i]);
    }
    put_square(&w, i, sum);
  }
  const uint16_t *taps = x->core->bit.taps;
  for (int first = 1; first <= w.bits / 2; first += DIAGONALS_AT_ONCE) {
    for (int d = 0; d < DIAGONALS_AT_ONCE && first + d <= w.bits / 2; d += TILE_DIAGONALS) {
      for (int i = 0; i < w.bits; i += TILE_PLANES) sum_tile(&w, f->count, first, d, i);
    }
    taps = add_taps(&w, taps);
  }
  copy_planes(out, w.total, w.bits);
}

// The sum over i of basis vector i times element i of `rest`.
INLINE void sum_basis_multiples(const context *x, const wide_product *w, vec *out) {
  ptrdiff_t step = stride(x);
  for (int i = 0; i < w->bits; i++) put_square(w, i, w->rest[i * step + i]);
  const uint16_t *taps = x->core->bit.taps;
  for (int first = 1; first <= w->bits / 2; first += DIAGONALS_AT_ONCE) {
    for (int d = 0; d < DIAGONALS_AT_ONCE; d++) {
      for (int i = 0, j = first + d; i < w->bits; i++, j = j + 1 < w->bits ? j + 1 : 0) {
        put_pair(w, d, i, w->rest[i * step + j] ^ w->rest[j * step + i]);
      }
    }
    taps = add_taps(w, taps);
  }
  copy_planes(out, w->total, w->bits);
}

// An output is the sum over i of basis vector i times the inputs whose constant has coordinate i.
NOINLINE void wide_apply(const context *x, vec *out, const fixed_map *map, int rows,
                         const vec *in) {
  const wide_product w = wide_product_in(x);
  for (int row = 0; row < rows; row++) {
    sums s = {.matrix = &map->bits,
              .first_row = row * w.bits,
              .runs = 1,
              .run = w.bits,
              .out = w.rest,
              .row_step = stride(x),
              .out_copy_step = 1,
              .in = in,
              .column_step = stride(x),
              .in_copy_step = 1};
    sum_items(x, &s, w.bits);
    sum_basis_multiples(x, &w, out + row * stride(x));
  }
}

// The planes move up from the top down, so that `out` may be `in`.
NOINLINE void wide_rotation(const context *x, vec *out, const vec *in, int count, int by) {
  int bits = width(x);
  for (; count > 0; count--, out += stride(x), in += stride(x)) {
    copy_planes(x->scratch, in + bits - by, by);
    for (int i = bits - 1; i >= by; i--, keep_as_loop()) out[i] = in[i - by];
    copy_planes(out, x->scratch, by);
  }
}
