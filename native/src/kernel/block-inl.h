// A block's memory, and the operations on elements that every arithmetic gets from its primitives.

// The arrays of one call, all in the caller's workspace.
typedef struct block {
  context x;
  vec *word;        // n: the received entries; later the codeword's terms, from n - k on
  vec *spectrum;    // its terms, each at the core's `place`
  vec *error;       // n + radius: the error's spectrum, twisted; other work before and after
  vec *row, *spare; // radius + 1 coefficients each, after a discrepancy at index -1
  vec *pivot;       // the same, with room below to move into
  vec *powers;      // 3, for an inversion
  mask *of_degree;  // radius + 1: the lanes in which the row has each degree
} block;

INLINE vec *take(uintptr_t *next, ptrdiff_t vectors) {
  uintptr_t first = *next;
  *next += vectors * sizeof(vec);
  return (vec *)first; // NOLINT(performance-no-int-to-ptr): measuring starts from address 0
}

// Returns the address of the scratch space, which comes last.
INLINE uintptr_t lay_out(block *b, const core *c, uintptr_t next) {
  const sizes *size = &c->size;
  b->x = (context){.core = c, .width = c->width, .stride = stride_for(c->width)};
  ptrdiff_t step = stride(&b->x);
  int terms = max(size->n + size->radius, c->network.odd ? size->bits : 0);
  b->of_degree = (mask *)take(&next, (size->radius + 1) * GROUPS);
  b->word = take(&next, size->n * step);
  b->spectrum = take(&next, terms * step);
  b->error = take(&next, terms * step);
  b->row = take(&next, (size->radius + 2) * step) + step;
  b->spare = take(&next, (size->radius + 2) * step) + step;
  b->pivot = take(&next, (size->n - size->k + 1) * step) + (size->n - size->k + 1) * step;
  take(&next, (size->radius + 2) * step);
  b->powers = take(&next, 3 * step);
#ifdef HAS_BUTTERFLIES
  b->x.table = take(&next, TABLE_VECTORS);
#endif
  b->x.scratch = take(&next, 0);
  return next;
}

INLINE mask every_lane(void) {
  mask all;
  UNROLL for (int g = 0; g < GROUPS; g++) all.group[g] = nonzero_lanes(splat(UINT64_MAX));
  return all;
}

INLINE mask outside(mask a) { return except(every_lane(), a); }

INLINE mask nonzero(const context *x, const vec *a) {
  mask any = {0};
  for (const vec *end = a + width(x) * GROUPS; a < end; a += TURN) {
    UNROLL for (int i = 0; i < TURN; i++) any.group[i % GROUPS] |= a[i];
  }
  UNROLL for (int g = 0; g < GROUPS; g++) any.group[g] = nonzero_lanes(any.group[g]);
  return any;
}

// Whether some lane may be set. In constant time nobody looks, and every loop runs to its bound.
INLINE bool perhaps(const context *x, mask lanes) {
  if (x->core->size.constant_time) return true;
  keep_as_loop(); // so that the two tests are not merged into one on the lanes
  return any_lane(lanes);
}

// out[i] = factor * in[i].
INLINE void scale(const context *x, vec *out, const vec *factor, const vec *in, int count) {
  products(x, out, count, (factors){factor, in, 0, 0, 1});
}

// One limb is loaded without Montgomery's factor, which a word and its message can do without, but
// points cannot. Returns whether the arithmetic is such.
INLINE bool lacks_factor(const context *x) {
  return ARITHMETIC == (int)CARRYLESS_LIMBS && width(x) == 1;
}

// Spends `count` elements of `spare`, and one of `factor`.
NOINLINE void load_with_factor(const context *x, vec *out, const uint8_t *packed, int count,
                               vec *spare, vec *factor) {
  load(x, lacks_factor(x) ? spare : out, packed, count);
  if (lacks_factor(x)) {
    element lacking = linear_map_apply(&x->core->limb.from_user, x->core->one);
    broadcast(x, factor, &lacking);
    scale(x, out, factor, spare, count);
  }
}
