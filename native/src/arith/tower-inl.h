// Byte slices: slice i of an element holds each lane's coefficient of y^i, in GF(256). The includer
// defines FIXED_WIDTH and GROUPS: narrow fields take several vectors a slice, to spread the cost of
// the loops. Slices that pad an element to Karatsuba's size are zero.
#include "core.h"

enum { ARITHMETIC = TOWER_BYTES, LANES = GROUPS * VEC_BYTES, MAX_LEAF = 4 };

#include "arith/slices-inl.h"
#include "arith/sums-inl.h"
#include "arith/transpose-inl.h"

INLINE vec add_times(vec sum, vec a, vec b) { return sum ^ byte_product(a, b); }

#include "arith/karatsuba-inl.h"

typedef uint8_t lane_bytes __attribute__((vector_size(VEC_BYTES)));

enum { MAX_UNROLLED = 8 };

INLINE int bytes_of(const context *x) {
  if (FIXED_WIDTH) return FIXED_WIDTH;
  if (x->core->size.bytes <= 2) __builtin_unreachable(); // those have kernels of their own
  return x->core->size.bytes;
}

static int slices_for(const sizes *size) { return padded_size(size->bytes, 0); }

static int scratch_vectors(const core *c) {
  int n = c->size.n;
  return max(column_vectors(n * c->size.bytes, GROUPS),
             n * stride_for(c->width) + karatsuba_vectors(c->width, max(longest_sum(c), n)));
}

INLINE vec nonzero_lanes(vec any) { return (vec)((lane_bytes)any != 0); }

INLINE void broadcast(const context *x, vec *out, const element *value) {
  const uint8_t *bytes = (const uint8_t *)value->limb; // x86 is little-endian
  for (int i = 0; i < width(x); i++) {
    vec slice = (vec)((lane_bytes){0} + bytes[i]);
    UNROLL for (int g = 0; g < GROUPS; g++) out[i * GROUPS + g] = slice;
  }
}

typedef struct modulus {
  vec linear, constant;
} modulus;

INLINE modulus modulus_of(const context *x) {
  const byte_field *field = &x->core->byte;
  return (modulus){(vec)((lane_bytes){0} + field->linear),
                   (vec)((lane_bytes){0} + field->constant)};
}

// Folds coefficient bytes + i of a product down.
INLINE void fold_down(vec *product, modulus p, int bytes, int i) {
  vec excess = product[bytes + i];
  if (bytes >= 4) product[i + 3] ^= excess;
  product[i + 1] ^= byte_product(excess, p.linear);
  product[i] ^= byte_product(excess, p.constant);
}

// In a square's product the odd coefficients are zero, until a fold reaches them.
INLINE void reduce_unrolled(vec *out, vec *product, modulus p, int bytes, bool is_square) {
  UNROLL for (int i = bytes - 2; i >= 0; i--) {
    bool reached = (bytes >= 4 && i < 2) || (bytes + i) % 2 == 0;
    if (!is_square || reached) fold_down(product, p, bytes, i);
  }
  UNROLL for (int i = 0; i < bytes; i++) out[i * GROUPS] = product[i];
}

NOINLINE void reduce_any(const context *x, vec *out, vec *product) {
  modulus p = modulus_of(x);
  int bytes = bytes_of(x);
  for (int i = bytes - 2; i >= 0; i--) fold_down(product, p, bytes, i);
  for (int i = 0; i < width(x); i++) out[i] = i < bytes ? product[i] : (vec){0};
}

// With one slice, the groups take the place of a leaf's independent sums.
INLINE void byte_products(vec *out, factors f) {
  vec sum[GROUPS];
  UNROLL for (int g = 0; g < GROUPS; g++) sum[g] = byte_product(f.a[g], f.b[g]);
  for (int p = 1; p < f.count; p++) {
    f.a += f.a_step;
    f.b += f.b_step;
    UNROLL for (int g = 0; g < GROUPS; g++) sum[g] = add_times(sum[g], f.a[g], f.b[g]);
  }
  UNROLL for (int g = 0; g < GROUPS; g++) out[g] = sum[g];
}

INLINE void products_unrolled(const context *x, vec *out, int outputs, factors f, int bytes) {
  modulus p = modulus_of(x);
  for (; outputs > 0; outputs--, out += bytes * GROUPS, f.b += bytes * GROUPS) {
    if (bytes == 1) {
      byte_products(out, f);
      continue;
    }
    UNROLL for (int g = 0; g < GROUPS; g++) {
      vec product[2 * MAX_UNROLLED];
      if (bytes <= MAX_LEAF) {
        leaf(product, upper_halves(f, g), bytes, (folding){0, 0});
      } else {
        three_leaves(product, f, bytes / 2, 0);
      }
      reduce_unrolled(out + g, product, p, bytes, false);
    }
  }
}

static void sum_products(const context *x, vec *out, int outputs, factors f, vec *scratch) {
  switch (bytes_of(x)) {
    CASE(1, products_unrolled, x, out, outputs, f);
    CASE(2, products_unrolled, x, out, outputs, f);
    CASE(3, products_unrolled, x, out, outputs, f);
    CASE(4, products_unrolled, x, out, outputs, f);
    CASE(6, products_unrolled, x, out, outputs, f);
    CASE(8, products_unrolled, x, out, outputs, f);
    default:
      for (; outputs > 0; outputs--, out += stride(x), f.b += stride(x)) {
        karatsuba(scratch, &f, width(x), scratch + 2 * width(x));
        reduce_any(x, out, scratch);
      }
  }
}

INLINE void products(const context *x, vec *out, int outputs, factors f) {
  if (FIXED_WIDTH == 1) {
    products_unrolled(x, out, outputs, f, 1);
  } else {
    sum_products(x, out, outputs, f, x->scratch);
  }
}

INLINE void spread_slice(vec *product, const vec *in, int i) {
  product[2 * i] = byte_product(in[i * GROUPS], in[i * GROUPS]);
  product[2 * i + 1] = (vec){0};
}

INLINE void square_unrolled(const context *x, vec *out, const vec *in, int count, int bytes) {
  modulus p = modulus_of(x);
  for (; count > 0; count--, out += bytes * GROUPS, in += bytes * GROUPS) {
    UNROLL for (int g = 0; g < GROUPS; g++) {
      vec product[2 * MAX_UNROLLED];
      UNROLL for (int i = 0; i < bytes; i++) spread_slice(product, in + g, i);
      reduce_unrolled(out + g, product, p, bytes, true);
    }
  }
}

static void square(const context *x, vec *out, const vec *in, int count) {
  switch (bytes_of(x)) {
    CASE(1, square_unrolled, x, out, in, count);
    CASE(2, square_unrolled, x, out, in, count);
    CASE(3, square_unrolled, x, out, in, count);
    CASE(4, square_unrolled, x, out, in, count);
    CASE(6, square_unrolled, x, out, in, count);
    CASE(8, square_unrolled, x, out, in, count);
    default:
      for (; count > 0; count--, out += stride(x), in += stride(x)) {
        for (int i = 0; i < bytes_of(x); i++) spread_slice(x->scratch, in, i);
        reduce_any(x, out, x->scratch);
      }
  }
}

INLINE void square_repeatedly(const context *x, vec *out, const vec *in, int times) {
  for (; times > 0; times--, in = out) square(x, out, in, 1);
}

#include "arith/inverse-inl.h"

// The affine instruction inverts in GF(256), and with the norm in GF(65536).
INLINE void invert(const context *x, vec *out, const vec *in) {
  if (!FIXED_WIDTH) {
    invert_by_powers(x, out, in);
    return;
  }
  const vec identity = splat(0x0102040810204080);
  UNROLL for (int g = 0; g < GROUPS; g++) {
    if (FIXED_WIDTH == 1) {
      out[g] = byte_inverse_affine(in[g], identity);
      continue;
    }
    modulus p = modulus_of(x);
    vec low = in[g], high = in[GROUPS + g], conjugate = add_times(low, high, p.linear);
    vec norm = add_times(byte_product(low, conjugate), byte_product(high, high), p.constant);
    vec scale = byte_inverse_affine(norm, identity);
    out[g] = byte_product(conjugate, scale);
    out[GROUPS + g] = byte_product(high, scale);
  }
}

// `rows` slices, each a sum over `columns` slices, which are all read before any is written.
INLINE void apply_blocks(vec *out, const uint64_t *blocks, int rows, int columns, const vec *in,
                         bool adding) {
  vec sum[MAX_UNROLLED * GROUPS];
  UNROLL for (int i = 0; i < rows * GROUPS; i++) {
    sum[i] = byte_affine(in[i % GROUPS], splat(blocks[i / GROUPS * columns]));
  }
  for (int column = 1; column < columns; column++) {
    UNROLL for (int i = 0; i < rows * GROUPS; i++) {
      vec block = splat(blocks[i / GROUPS * columns + column]);
      sum[i] ^= byte_affine(in[column * GROUPS + i % GROUPS], block);
    }
  }
  UNROLL for (int i = 0; i < rows * GROUPS; i++) out[i] = adding ? out[i] ^ sum[i] : sum[i];
}

// A square matrix for the slices of each element of an array.
typedef struct conversion {
  const uint64_t *blocks;
  ptrdiff_t out_step, in_step; // an output's slices past the field's are made zero
  bool adding;
} conversion;

INLINE void convert_unrolled(vec *out, conversion c, const vec *in, int count, int bytes) {
  for (; count > 0; count--, out += bytes * GROUPS, in += bytes * GROUPS) {
    apply_blocks(out, c.blocks, bytes, bytes, in, c.adding);
  }
}

// Four rows at a time; the last four may overlap those before them.
NOINLINE void convert_any(vec *out, conversion c, const vec *in, int count, int bytes) {
  for (; count > 0; count--, out += c.out_step, in += c.in_step) {
    vec result[MAX_TOWER_BYTES * GROUPS];
    for (int next = 0; next < bytes; next += 4) {
      int row = min(next, bytes - 4);
      apply_blocks(result + row, c.blocks + row * bytes, 4, bytes, in, false);
    }
    for (int i = 0; i < bytes; i++) out[i] = c.adding ? out[i] ^ result[i] : result[i];
    for (int i = bytes; i < c.out_step; i++, keep_as_loop()) out[i] = (vec){0};
  }
}

INLINE void convert(const context *x, vec *out, conversion c, const vec *in, int count) {
  switch (bytes_of(x)) {
    CASE(1, convert_unrolled, out, c, in, count);
    CASE(2, convert_unrolled, out, c, in, count);
    CASE(3, convert_unrolled, out, c, in, count);
    CASE(4, convert_unrolled, out, c, in, count);
    CASE(6, convert_unrolled, out, c, in, count);
    CASE(8, convert_unrolled, out, c, in, count);
    default:
      convert_any(out, c, in, count, bytes_of(x));
  }
}

NOINLINE void change_basis(const context *x, const uint64_t *blocks, vec *out, ptrdiff_t out_step,
                           const vec *in, ptrdiff_t in_step, int count) {
  convert(x, out, (conversion){blocks, out_step, in_step, false}, in, count);
}

INLINE void add_scaled(const context *x, vec *out, const fixed_map *factor, const vec *in,
                       int count) {
  convert(x, out, (conversion){factor->words, stride(x), stride(x), true}, in, count);
}

INLINE void twist(const context *x, vec *array, int count) {
  if (x->core->size.twist == 1) {
    square(x, array, array, count);
  } else {
    change_basis(x, x->core->byte.sigma, array, stride(x), array, stride(x), count);
  }
}

INLINE void apply_affine(vec *out, const fixed_map *map, int rows, const vec *in, int bytes) {
  int columns = map->columns * bytes;
  for (int row = 0; row < rows * bytes; row += bytes) {
    apply_blocks(out + row * GROUPS, map->words + row * columns, bytes, columns, in, false);
  }
}

INLINE void apply_by_products(const context *x, vec *out, const fixed_map *map, int rows,
                              const vec *in) {
  factors f = {x->scratch, in, stride(x), stride(x), map->columns};
  for (int row = 0; row < rows; row++) {
    const element *entries = map->elements + row * f.count;
    for (int i = 0; i < f.count; i++) broadcast(x, x->scratch + i * stride(x), entries + i);
    sum_products(x, out + row * stride(x), 1, f, x->scratch + f.count * stride(x));
  }
}

static void apply(const context *x, vec *out, const fixed_map *map, int rows, const vec *in) {
  switch (bytes_of(x)) {
    CASE(1, apply_affine, out, map, rows, in);
    CASE(2, apply_affine, out, map, rows, in);
    CASE(3, apply_affine, out, map, rows, in);
    CASE(4, apply_affine, out, map, rows, in);
    default:
      apply_by_products(x, out, map, rows, in);
  }
}

static void load(const context *x, vec *out, const uint8_t *packed, int count) {
  int bytes = bytes_of(x);
  rows_to_columns(x->scratch, GROUPS, packed, count * bytes);
  change_basis(x, x->core->byte.from_user, out, stride(x), x->scratch, bytes * GROUPS, count);
}

static void store(const context *x, uint8_t *packed, const vec *in, int count) {
  int bytes = bytes_of(x);
  change_basis(x, x->core->byte.to_user, x->scratch, bytes * GROUPS, in, stride(x), count);
  columns_to_rows(packed, count * bytes, x->scratch, GROUPS);
}

static void store_ranks(int8_t *ranks, const mask *of_rank, int highest) {
  UNROLL for (int g = 0; g < GROUPS; g++) {
    vec bytes = rank_bytes(of_rank, highest, g);
    memcpy(ranks + g * VEC_BYTES, &bytes, sizeof bytes);
  }
}
