// Bit slices, whatever the basis. Plane i of an element holds coordinate i of every lane: bit g of
// its byte b belongs to word g * VEC_BYTES + b of the block.
enum { GROUPS = 1, LANES = 8 * VEC_BYTES };

#include "arith/slices-inl.h"
#include "arith/sums-inl.h"
#include "arith/transpose-inl.h"

// With ternary logic this is one instruction, as long as the compiler does not regroup the sum.
INLINE vec add_times(vec sum, vec a, vec b) {
  sum ^= a & b;
#ifdef HAS_TERNARY_LOGIC
  __asm__("" : "+v"(sum));
#endif
  return sum;
}

INLINE vec nonzero_lanes(vec any) { return any; }

static void broadcast(const context *x, vec *out, const element *value) {
  for (int first = 0; first < width(x); first += 64) {
    uint64_t rest = value->limb[first / 64];
    for (int i = first; i < min(first + 64, width(x)); i++, rest >>= 1) out[i] = splat(-(rest & 1));
  }
}

// Transposes the 8 x 8 bits that eight vectors have at each byte.
NOINLINE void transpose_bits(vec *eights, int count) {
  static const uint8_t LOW_HALVES[] = {[1] = 0x55, [2] = 0x33, [4] = 0x0f};
  for (; count > 0; count--, eights += 8) {
    vec v[8];
    UNROLL for (int i = 0; i < 8; i++) v[i] = eights[i];
    UNROLL for (int round = 0; round < 3; round++) {
      int gap = 1 << round;
      vec low = splat_byte(LOW_HALVES[gap]);
      UNROLL for (int i = 0; i < 8; i++) {
        if (i & gap) continue;
        vec difference = (v[i] >> gap ^ v[i + gap]) & low;
        v[i] ^= difference << gap;
        v[i + gap] ^= difference;
      }
    }
    UNROLL for (int i = 0; i < 8; i++) eights[i] = v[i];
  }
}

// Applies a square matrix to the planes of each element, and clears the planes up to `filled`.
static void change_basis(const context *x, const bit_matrix *matrix, vec *out, ptrdiff_t out_step,
                         int filled, const vec *in, ptrdiff_t in_step, int count) {
  sums s = {.matrix = matrix,
            .runs = 1,
            .run = matrix->rows,
            .out = out,
            .row_step = 1,
            .out_copy_step = out_step,
            .in = in,
            .column_step = 1,
            .in_copy_step = in_step};
  sum_items(x, &s, count);
  for (int plane = matrix->rows; plane < filled; plane++) {
    for (int i = 0; i < count; i++) out[i * out_step + plane] = (vec){0};
  }
}

static void add_scaled(const context *x, vec *out, const fixed_map *factor, const vec *in,
                       int count) {
  sums s = {.matrix = &factor->bits,
            .runs = 1,
            .run = factor->bits.rows,
            .adding = true,
            .out = out,
            .row_step = 1,
            .out_copy_step = stride(x),
            .in = in,
            .column_step = 1,
            .in_copy_step = stride(x)};
  sum_items(x, &s, count);
}

INLINE int packed_planes(const sizes *size) { return column_vectors(size->n * size->bytes, 8); }

static void load(const context *x, vec *out, const uint8_t *packed, int count) {
  int bytes = x->core->size.bytes;
  rows_to_columns(x->scratch, 8, packed, count * bytes);
  transpose_bits(x->scratch, count * bytes);
  change_basis(x, &x->core->bit.from_user, out, stride(x), width(x), x->scratch, 8 * bytes, count);
}

static void store(const context *x, uint8_t *packed, const vec *in, int count) {
  int bytes = x->core->size.bytes;
  change_basis(x, &x->core->bit.to_user, x->scratch, 8 * bytes, 8 * bytes, in, stride(x), count);
  transpose_bits(x->scratch, count * bytes);
  columns_to_rows(packed, count * bytes, x->scratch, 8);
}

static void store_ranks(int8_t *ranks, const mask *of_rank, int highest) {
  vec planes[8];
  UNROLL for (int i = 0; i < 8; i++) planes[i] = splat(UINT64_MAX);
  for (int rank = 0; rank <= highest; rank++) {
    UNROLL for (int i = 0; i < 8; i++) {
      if (!(rank >> i & 1)) planes[i] ^= of_rank[rank].group[0];
    }
  }
  transpose_bits(planes, 1);
  memcpy(ranks, planes, sizeof planes);
}
