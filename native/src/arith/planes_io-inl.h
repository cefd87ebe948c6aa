// Between packed elements and bit slices, and the fixed maps that can run on the way.
//
// With a byte shuffle, a linear map is quicker before the bits are transposed. So the butterflies
// then work on the byte form, if an element fills whole bytes and is not too wide for the tables.
#include "arith/transpose-inl.h"

// Transposes the 8 x 8 bits that eight vectors have at each byte. `out` may be `in`.
NOINLINE void transpose_bits(vec *out, const vec *in, int count) {
  static const uint8_t LOW_HALVES[] = {[1] = 0x55, [2] = 0x33, [4] = 0x0f};
  for (; count > 0; count--, in += 8, out += 8) {
    vec v[8];
    UNROLL for (int i = 0; i < 8; i++) v[i] = in[i];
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
    UNROLL for (int i = 0; i < 8; i++) out[i] = v[i];
  }
}

INLINE int packed_planes(const sizes *size) { return 8 * size->n * size->bytes; }

// Adds a square matrix's image of each element to `out`, or else puts it there.
INLINE void map_planes(const context *x, const bit_matrix *matrix, bool adding, vec *out,
                       ptrdiff_t out_step, const vec *in, ptrdiff_t in_step, int count) {
  sums s = {.matrix = matrix,
            .runs = 1,
            .run = matrix->rows,
            .adding = adding,
            .out = out,
            .row_step = 1,
            .out_copy_step = out_step,
            .in = in,
            .column_step = 1,
            .in_copy_step = in_step};
  sum_items(x, &s, count);
}

INLINE void clear_planes(vec *element, int first, int end) {
  for (int i = first; i < end; i++, keep_as_loop()) element[i] = (vec){0};
}

INLINE void copy_planes(vec *out, const vec *in, int count) {
  for (int i = 0; i < count; i++, keep_as_loop()) out[i] = in[i];
}

#ifdef HAS_BYTE_SHUFFLE
#include "arith/bytes-inl.h"

#define HAS_BYTE_FORM

// An element may have fewer planes than its bytes have bits, or more. `in` is overwritten then.
INLINE void bytes_to_planes(const context *x, vec *out, vec *in) {
  int bytes = bytes_of(x);
  if (width(x) < 8 * bytes) {
    transpose_bits(in, in, bytes);
    copy_planes(out, in, width(x));
  } else {
    transpose_bits(out, in, bytes);
    clear_planes(out, 8 * bytes, width(x));
  }
}

INLINE void planes_to_bytes(const context *x, vec *out, const vec *in) {
  int bytes = bytes_of(x);
  if (width(x) < 8 * bytes) {
    copy_planes(out, in, width(x));
    clear_planes(out, width(x), 8 * bytes);
    in = out;
  }
  transpose_bits(out, in, bytes);
}

// In our basis, as planes or else in the byte form.
static void load_as(const context *x, vec *out, const uint8_t *packed, int count, bool as_planes) {
  int bytes = bytes_of(x);
  rows_to_columns(x->scratch, 8, packed, count * bytes, NULL);
  for (int i = 0; i < count; i++, out += stride(x)) {
    map_bytes(x, as_planes ? x->table : out, &x->core->bit.from_user, x->scratch + 8 * bytes * i);
    if (as_planes) bytes_to_planes(x, out, x->table);
  }
}

static void store_from(const context *x, uint8_t *packed, const vec *in, int count,
                       bool from_planes) {
  int bytes = bytes_of(x);
  for (int i = 0; i < count; i++, in += stride(x)) {
    if (from_planes) planes_to_bytes(x, x->table, in);
    map_bytes(x, x->scratch + 8 * bytes * i, &x->core->bit.to_user, from_planes ? x->table : in);
  }
  columns_to_rows(packed, count * bytes, x->scratch, 8, NULL);
}

INLINE void load(const context *x, vec *out, const uint8_t *packed, int count) {
  load_as(x, out, packed, count, true);
}

INLINE void store(const context *x, uint8_t *packed, const vec *in, int count) {
  store_from(x, packed, in, count, true);
}

INLINE bool network_takes_bytes(const context *x) { return x->core->network.factors->bits.nibbles; }

INLINE void load_for_network(const context *x, vec *out, const uint8_t *packed, int count) {
  load_as(x, out, packed, count, !network_takes_bytes(x));
}

INLINE void store_from_network(const context *x, uint8_t *packed, const vec *in, int count) {
  store_from(x, packed, in, count, !network_takes_bytes(x));
}

INLINE void leave_network(const context *x, vec *array, int count) {
  if (!network_takes_bytes(x)) return;
  for (; count > 0; count--, array += stride(x)) bytes_to_planes(x, array, array);
}

// Applies a map of one-byte elements that takes its inputs in the user's basis.
INLINE void load_mapped(const context *x, vec *out, const fixed_map *map, const uint8_t *packed) {
  rows_to_columns(x->scratch, 8, packed, map->columns, NULL);
  sum_bytes(x->table, x->scratch, (byte_sums){map->bits.nibbles, map->rows, map->columns, false});
  for (int i = 0; i < map->rows; i++) bytes_to_planes(x, out + i * stride(x), x->table + 8 * i);
}

#else

static void load(const context *x, vec *out, const uint8_t *packed, int count) {
  int bytes = x->core->size.bytes;
  rows_to_columns(x->scratch, 8, packed, count * bytes, NULL);
  transpose_bits(x->scratch, x->scratch, count * bytes);
  map_planes(x, &x->core->bit.from_user, false, out, stride(x), x->scratch, 8 * bytes, count);
  for (int i = 0; i < count; i++) clear_planes(out + i * stride(x), x->core->size.bits, width(x));
}

static void store(const context *x, uint8_t *packed, const vec *in, int count) {
  int bytes = x->core->size.bytes;
  map_planes(x, &x->core->bit.to_user, false, x->scratch, 8 * bytes, in, stride(x), count);
  for (int i = 0; i < count; i++) {
    clear_planes(x->scratch + 8 * bytes * i, x->core->size.bits, 8 * bytes);
  }
  transpose_bits(x->scratch, x->scratch, count * bytes);
  columns_to_rows(packed, count * bytes, x->scratch, 8, NULL);
}

#endif

static void add_scaled(const context *x, vec *out, const fixed_map *factor, const vec *in,
                       int count) {
#ifdef HAS_BYTE_FORM
  if (factor->bits.nibbles) {
    for (int i = 0; i < count; i++) {
      add_mapped_bytes(x, out + i * stride(x), &factor->bits, in + i * stride(x));
    }
    return;
  }
#endif
  map_planes(x, &factor->bits, true, out, stride(x), in, stride(x), count);
}

static void store_ranks(int8_t *ranks, const mask *of_rank, int highest) {
  vec planes[8];
  UNROLL for (int i = 0; i < 8; i++) planes[i] = splat(UINT64_MAX);
  for (int rank = 0; rank <= highest; rank++) {
    UNROLL for (int i = 0; i < 8; i++) {
      if (!(rank >> i & 1)) planes[i] ^= of_rank[rank].group[0];
    }
  }
  transpose_bits(planes, planes, 1);
  memcpy(ranks, planes, sizeof planes);
}
