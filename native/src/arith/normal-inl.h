// Bit slices in a normal basis: squaring, and so any sigma, rotates the planes. The includer
// defines FIXED_WIDTH.
//
// The pairs of planes i and i + d make up diagonal d of a product. Their basis vectors multiply to
// row d of the multiplication table, rotated by i.
#include "core.h"

enum { ARITHMETIC = NORMAL_BITS };

#include "arith/planes-inl.h"

#include "arith/normal_small-inl.h"
#include "arith/normal_wide-inl.h"

// The cases of a switch on the width, for the sizes that normal_small-inl.h serves.
#define SMALL_CASES(...)      \
  FOUR_CASES(1, __VA_ARGS__); \
  FOUR_CASES(5, __VA_ARGS__); \
  FOUR_CASES(9, __VA_ARGS__); \
  FOUR_CASES(13, __VA_ARGS__)
_Static_assert(MAX_SMALL_NORMAL_BITS == 16, "each size needs its case");

static int slices_for(const sizes *size) { return size->bits; }

static int scratch_vectors(const core *c) {
  bool is_wide = c->width > MAX_SMALL_NORMAL_BITS;
  return max(packed_planes(&c->size), is_wide ? wide_scratch_vectors(c) : 0);
}

NOINLINE void products(const context *x, vec *out, int outputs, factors f) {
  switch (width(x)) {
    SMALL_CASES(small_products, out, outputs, f);
    default:
      for (; outputs > 0; outputs--, out += stride(x), f.b += stride(x)) wide_sum(x, out, &f);
  }
}

NOINLINE void rotate_planes(const context *x, vec *out, const vec *in, int count, int by) {
  switch (width(x)) {
    SMALL_CASES(small_rotation, out, in, count, by);
    default:
      wide_rotation(x, out, in, count, by);
  }
}

INLINE void square_repeatedly(const context *x, vec *out, const vec *in, int times) {
  rotate_planes(x, out, in, 1, times);
}

INLINE void twist(const context *x, vec *array, int count) {
  rotate_planes(x, array, array, count, x->core->size.twist);
}

static void apply(const context *x, vec *out, const fixed_map *map, int rows, const vec *in) {
  if (width(x) > MAX_SMALL_NORMAL_BITS) {
    wide_apply(x, out, map, rows, in);
    return;
  }
  sums s = {.matrix = &map->bits,
            .runs = 1,
            .run = rows * width(x),
            .out = out,
            .row_step = 1,
            .in = in,
            .column_step = 1};
  sum_items(x, &s, 1);
}

#include "arith/inverse-inl.h"

INLINE void invert(const context *x, vec *out, const vec *a) { invert_by_powers(x, out, a); }
