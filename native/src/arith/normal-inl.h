// Bit slices in a normal basis, for small fields: squaring, and so any sigma, rotates the planes.
// The includer defines FIXED_WIDTH.
#include "core.h"

enum { ARITHMETIC = NORMAL_BITS };

#include "arith/planes-inl.h"
#include "plan/normal_bases.h"

_Static_assert(MAX_NORMAL_BITS == 8, "each size needs its case below");

static int slices_for(const sizes *size) { return size->bits; }
static int scratch_vectors(const core *c) { return packed_planes(&c->size); }

// Pairs in steps of d share a plane with the one before, which is then still in a register.
INLINE int pair_in_walk(int pair, int d, int bits) {
  if (d == 0 || 2 * d == bits) return pair;
  int cycle = bits % d == 0 ? bits / d : bits; // at these sizes d divides bits or is coprime
  return (pair * d + pair / cycle) % bits;
}

// Basis vectors i and i + d multiply to the table's row d, rotated by i. Each such pair's terms are
// added up over the whole sum first, so that the table is applied once.
INLINE void add_diagonal(vec *out, factors f, int d, int bits) {
  int pairs = 2 * d == bits ? d : bits;
  vec sum[MAX_NORMAL_BITS] = {{0}};
  for (int p = 0; p < f.count; p++, f.a += f.a_step, f.b += f.b_step) {
    UNROLL for (int pair = 0; pair < pairs; pair++) {
      int i = pair_in_walk(pair, d, bits), j = (i + d) % bits;
      sum[i] = add_times(sum[i], f.a[i], f.b[j]);
      if (d > 0) sum[i] = add_times(sum[i], f.a[j], f.b[i]);
    }
  }
  UNROLL for (int to = 0; to < bits; to++) {
    vec plane = d > 0 ? out[to] : (vec){0};
    UNROLL for (int i = 0; i < pairs; i++) {
      if (NORMAL_BASES[bits].products[d] >> (to - i + bits) % bits & 1) plane ^= sum[i];
    }
    out[to] = plane;
  }
}

INLINE void products_of_size(vec *out, int outputs, factors f, int bits) {
  for (; outputs > 0; outputs--, out += bits, f.b += bits) {
    UNROLL for (int d = 0; d <= bits / 2; d++) add_diagonal(out, f, d, bits);
  }
}

NOINLINE void products(const context *x, vec *out, int outputs, factors f) {
  switch (width(x)) {
    CASE(1, products_of_size, out, outputs, f);
    CASE(2, products_of_size, out, outputs, f);
    CASE(3, products_of_size, out, outputs, f);
    CASE(4, products_of_size, out, outputs, f);
    CASE(5, products_of_size, out, outputs, f);
    CASE(6, products_of_size, out, outputs, f);
    CASE(7, products_of_size, out, outputs, f);
    CASE(8, products_of_size, out, outputs, f);
  }
}

INLINE void rotate(vec *out, const vec *in, int count, int by, int bits) {
  for (; count > 0; count--, out += bits, in += bits) {
    vec planes[MAX_NORMAL_BITS];
    UNROLL for (int i = 0; i < bits; i++) planes[i] = in[i < by ? i - by + bits : i - by];
    UNROLL for (int i = 0; i < bits; i++) out[i] = planes[i];
  }
}

NOINLINE void rotate_planes(const context *x, vec *out, const vec *in, int count, int by) {
  switch (width(x)) {
    CASE(1, rotate, out, in, count, by);
    CASE(2, rotate, out, in, count, by);
    CASE(3, rotate, out, in, count, by);
    CASE(4, rotate, out, in, count, by);
    CASE(5, rotate, out, in, count, by);
    CASE(6, rotate, out, in, count, by);
    CASE(7, rotate, out, in, count, by);
    CASE(8, rotate, out, in, count, by);
  }
}

INLINE void square_repeatedly(const context *x, vec *out, const vec *in, int times) {
  rotate_planes(x, out, in, 1, times);
}

INLINE void twist(const context *x, vec *array, int count) {
  rotate_planes(x, array, array, count, x->core->size.twist);
}

static void apply(const context *x, vec *out, const fixed_map *map, int rows, const vec *in) {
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
