// Bit slices in the polynomial basis of a trinomial or pentanomial. Planes that pad an element to
// Karatsuba's size are zero. The includer defines FIXED_WIDTH, as 0, or as 16 for 13 to 16 bits.
#include "core.h"

enum { ARITHMETIC = POLYNOMIAL_BITS, MAX_LEAF = VEC_REGISTERS == 16 ? 7 : 8 };

#include "arith/planes-inl.h"

#include "arith/karatsuba-inl.h"

enum { ROWS_AT_ONCE = 8 };

INLINE int bits_of(const context *x) {
  int bits = x->core->size.bits;
  if (FIXED_WIDTH != 0 && (bits < 13 || bits > 16)) __builtin_unreachable();
  return bits;
}

INLINE int padded_planes(int bits) { return FIXED_WIDTH ? FIXED_WIDTH : padded_size(bits, 1); }

static int slices_for(const sizes *size) { return padded_planes(size->bits); }

#include "arith/reduction-inl.h"

NOINLINE void products(const context *x, vec *out, int outputs, factors f) {
  vec *product = x->scratch, *scratch = product + 2 * width(x);
  for (; outputs > 0; outputs--, out += stride(x), f.b += stride(x)) {
    if (FIXED_WIDTH == 16) {
      last_levels(product, &f, scratch, MAX_LEAF >= 8 ? 1 : 2, MAX_LEAF >= 8 ? 8 : 4);
      reduce_in_line(x, out, product);
    } else {
      karatsuba(product, &f, width(x), scratch);
      reduce(x, out, product);
    }
  }
}

static void square_repeatedly(const context *x, vec *out, const vec *in, int times) {
  for (; times > 0; times--, in = out) square(x, out, in);
}

static void twist(const context *x, vec *array, int count) {
  int times = x->core->size.twist;
  if (times <= 2) {
    for (; count > 0; count--, array += stride(x)) square_repeatedly(x, array, array, times);
    return;
  }
  copy(x, x->scratch, array, count);
  map_planes(x, &x->core->bit.sigma, false, array, stride(x), x->scratch, stride(x), count);
}

#include "arith/conjugates-inl.h"

static int scratch_vectors(const core *c) {
  int terms = max(longest_sum(c), ROWS_AT_ONCE);
  return max(max(packed_planes(&c->size), c->size.n * stride_for(c->width)),
             max(karatsuba_vectors(c->width, terms), vectors_for_conjugates(c)));
}

// An output is the sum over i of x^i times the sum of the inputs whose constant has bit i.
static void apply(const context *x, vec *out, const fixed_map *map, int rows, const vec *in) {
  if (map->by_squares) {
    apply_by_squares(x, out, map, rows, in);
    return;
  }
  int bits = bits_of(x);
  for (int first = 0; first < rows; first += ROWS_AT_ONCE) {
    int count = min(ROWS_AT_ONCE, rows - first);
    memset(x->scratch, 0, 2 * bits * count * sizeof(vec));
    sums s = {.matrix = &map->bits,
              .first_row = first * bits,
              .runs = count,
              .run = bits,
              .skipped_groups = map->is_lower ? map->bits.groups - (first + count + 3) / 4 : 0,
              .adding = true,
              .out = x->scratch,
              .run_step = 2 * bits,
              .row_step = 1,
              .out_copy_step = 1,
              .in = in,
              .column_step = stride(x),
              .in_copy_step = 1};
    sum_items(x, &s, bits);
    for (int i = 0; i < count; i++)
      reduce(x, out + (first + i) * stride(x), x->scratch + 2 * bits * i);
  }
}

#include "arith/inverse-inl.h"

INLINE void invert(const context *x, vec *out, const vec *a) { invert_by_powers(x, out, a); }
