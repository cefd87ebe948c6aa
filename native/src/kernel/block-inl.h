// A block's memory, and the operations on elements that every arithmetic gets from its primitives.

// The arrays of one call, all in the caller's workspace.
typedef struct block {
  context x;
  vec *word;        // n: the received entries; later the codeword's terms, from n - k on
  vec *spectrum;    // its terms, each at the core's `place`
  vec *error;       // n + radius: the error's spectrum, twisted; other work before and after
  vec *row, *spare; // radius + 1 coefficients each, after a discrepancy at index -1
  vec *pivot;       // the same, with room below to move into
  vec *factors;     // constants of the butterflies; powers in an inversion
  mask *of_degree;  // radius + 1: the lanes in which the row has each degree
} block;

INLINE vec *take(uintptr_t *next, ptrdiff_t vectors) {
  uintptr_t first = *next;
  *next += vectors * sizeof(vec);
  return (vec *)first; // NOLINT(performance-no-int-to-ptr): measuring starts from address 0
}

// Returns the address after the last array.
INLINE uintptr_t lay_out(block *b, const core *c, uintptr_t next) {
  const sizes *size = &c->size;
  b->x = (context){.core = c, .width = c->width, .stride = stride_for(c->width)};
  ptrdiff_t step = stride(&b->x);
  int terms = max(size->n + size->radius, c->fast.odd ? size->bits : 0);
  b->of_degree = (mask *)take(&next, (size->radius + 1) * GROUPS);
  b->word = take(&next, size->n * step);
  b->spectrum = take(&next, terms * step);
  b->error = take(&next, terms * step);
  b->row = take(&next, (size->radius + 2) * step) + step;
  b->spare = take(&next, (size->radius + 2) * step) + step;
  b->pivot = take(&next, (size->n - size->k + 1) * step) + (size->n - size->k + 1) * step;
  take(&next, (size->radius + 2) * step);
  b->factors = take(&next, max(c->fast.odd, 3) * step);
  b->x.table = take(&next, TABLE_VECTORS);
  b->x.scratch = take(&next, 0);
  return next;
}

static size_t workspace_size(const core *c) {
  block b;
  return lay_out(&b, c, WORKSPACE_ALIGNMENT) + scratch_vectors(c) * sizeof(vec);
}

INLINE mask every_lane(void) {
  mask all;
  UNROLL for (int g = 0; g < GROUPS; g++) all.group[g] = nonzero_lanes(splat(UINT64_MAX));
  return all;
}

INLINE mask nonzero(const context *x, const vec *a) {
  mask any = {0};
  for (int i = 0; i < width(x); i++) {
    UNROLL for (int g = 0; g < GROUPS; g++) any.group[g] |= a[i * GROUPS + g];
  }
  UNROLL for (int g = 0; g < GROUPS; g++) any.group[g] = nonzero_lanes(any.group[g]);
  return any;
}

// out[i] = factor * in[i].
INLINE void scale(const context *x, vec *out, const vec *factor, const vec *in, int count) {
  products(x, out, count, (factors){factor, in, 0, 0, 1});
}

// a^(2^bits - 2), by Itoh and Tsujii's chain. Uses the three elements from `out` on.
INLINE void invert(const context *x, vec *out, const vec *a) {
#ifdef HAS_QUICK_INVERSE
  if (invert_quickly(x, out, a)) return;
#endif
  vec *power = out + stride(x), *longer = power + stride(x);
  int goal = max(x->core->size.bits - 1, 1);
  copy(x, power, a, 1);
  // `power` is a^(2^ones - 1), where `ones` is the leading bits of the goal.
  for (int bit = 30 - __builtin_clz(goal); bit >= 0; bit--) {
    square_repeatedly(x, out, power, goal >> (bit + 1));
    scale(x, longer, power, out, 1);
    if (goal >> bit & 1) {
      square_repeatedly(x, out, longer, 1);
      scale(x, power, a, out, 1);
    } else {
      vec *shorter = power;
      power = longer;
      longer = shorter;
    }
  }
  square_repeatedly(x, out, power, 1);
}
