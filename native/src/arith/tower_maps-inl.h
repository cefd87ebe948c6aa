// The linear maps of byte slices, on the affine instruction: it applies a block of 8 x 8 bits to
// each byte.

// Has a sum computed here. The compiler would put its additions off, and spill their terms.
INLINE void settle(vec *sum) {
#ifdef GABIDULIN_SIMDE
  (void)sum;
#else
  __asm__ volatile("" : "+v"(*sum));
#endif
}

// Writes `rows` slices to registers, each a sum over `columns` slices that lie `step` apart. A row
// of the matrix has `pitch` blocks.
INLINE void sum_blocks(vec *sum, const uint64_t *blocks, int rows, int pitch, const vec *in,
                       int columns, int step) {
  if (rows > MAX_LEAF) __asm__ volatile("" : "+r"(blocks)); // or they are hoisted, and spilled
  UNROLL for (int row = 0; row < rows; row++) {
    sum[row] = byte_affine(in[0], splat(blocks[row * pitch]));
  }
  UNROLL for (int column = 1; column < columns; column++) {
    UNROLL for (int row = 0; row < rows; row++) {
      sum[row] ^= byte_affine(in[column * step], splat(blocks[row * pitch + column]));
      if (rows > MAX_LEAF && (column % 2 == 0 || column + 1 == columns)) settle(sum + row);
    }
  }
}

// The same for every group, and for a number of columns that is not known when it is compiled.
INLINE void apply_blocks(vec *out, const uint64_t *blocks, int rows, int pitch, const vec *in,
                         int columns, int turn) {
  vec sum[GROUPS][MAX_LEAF] = {0};
  for (int column = 0; column < columns; column += turn) {
    UNROLL for (int g = 0; g < GROUPS; g++) {
      vec more[MAX_LEAF];
      sum_blocks(more, blocks + column, rows, pitch, in + column * GROUPS + g, turn, GROUPS);
      UNROLL for (int row = 0; row < rows; row++) sum[g][row] ^= more[row];
    }
  }
  UNROLL for (int g = 0; g < GROUPS; g++) put(out + g, sum[g], rows);
}

// With a fixed width, the transposition changes the basis while it has the columns in registers.
#define CONVERTS_COLUMNS
INLINE void convert_columns(vec *v, int count, const uint64_t *blocks) {
  enum { BYTES = FIXED_WIDTH ? FIXED_WIDTH : 1 };
  if (!FIXED_WIDTH) return;
  UNROLL for (int first = 0; first < count - BYTES + 1; first += BYTES) {
    vec slices[BYTES];
    sum_blocks(slices, blocks, BYTES, BYTES, v + first, BYTES, 1);
    UNROLL for (int i = 0; i < BYTES; i++) v[first + i] = slices[i];
  }
}

#include "arith/transpose-inl.h"

// A square matrix for the slices of each element of an array.
typedef struct conversion {
  const uint64_t *blocks;
  ptrdiff_t out_step, in_step; // an output's slices past the field's are made zero
  bool adding;
} conversion;

INLINE void convert_unrolled(vec *out, conversion c, const vec *in, int count, int bytes) {
  for (; count > 0; count--, out += c.out_step, in += c.in_step) {
    if (padded(bytes) > bytes && c.out_step > bytes) out[bytes] = (vec){0};
    UNROLL for (int g = 0; g < GROUPS; g++) {
      vec slices[MAX_UNROLLED];
      sum_blocks(slices, c.blocks, bytes, bytes, in + g, bytes, GROUPS);
      UNROLL for (int i = 0; i < bytes; i++) {
        out[i * GROUPS + g] = c.adding ? out[i * GROUPS + g] ^ slices[i] : slices[i];
      }
    }
  }
}

// Four rows at a time; the last four may overlap those before them.
NOINLINE void convert_any(vec *out, const conversion *c, const vec *in, int count, int bytes) {
  for (; count > 0; count--, out += c->out_step, in += c->in_step) {
    vec result[MAX_TOWER_BYTES * GROUPS];
    for (int next = 0; next < bytes; next += 4) {
      int row = min(next, bytes - 4);
      apply_blocks(result + row, c->blocks + row * bytes, 4, bytes, in, bytes, 1);
    }
    for (int i = 0; i < bytes; i++) out[i] = c->adding ? out[i] ^ result[i] : result[i];
    for (int i = bytes; i < c->out_step; i++, keep_as_loop()) out[i] = (vec){0};
  }
}

INLINE void convert(const context *x, vec *out, conversion c, const vec *in, int count) {
  WITH_BYTES(x, convert_any(out, &c, in, count, bytes_of(x)), convert_unrolled, out, c, in, count);
}

NOINLINE void change_basis(const context *x, const uint64_t *blocks, vec *out, ptrdiff_t out_step,
                           const vec *in, ptrdiff_t in_step, int count) {
  convert(x, out, (conversion){blocks, out_step, in_step, false}, in, count);
}

NOINLINE void add_scaled(const context *x, vec *out, const fixed_map *factor, const vec *in,
                         int count) {
  convert(x, out, (conversion){factor->words, stride(x), stride(x), true}, in, count);
}

#define HAS_BUTTERFLIES
#define HAS_FUSED_BUTTERFLIES
enum { FUSES_BUTTERFLIES = FIXED_WIDTH != 0, TABLE_VECTORS = 8 * MAX_TOWER_BYTES };

// Ends a butterfly in registers. `scaled` is the factor times `high` or, if it is transposed, times
// `low`, to which `high` has been added already.
INLINE void cross(vec *low, vec *high, vec scaled, bool transposed) {
  *(transposed ? high : low) ^= scaled;
  if (!transposed) *high ^= *low;
}

// Both halves of each butterfly of a run, in one pass.
INLINE void fused_butterflies(vec *restrict low, vec *restrict high, int count,
                              const fixed_map *factor, bool transposed) {
  enum { BYTES = FIXED_WIDTH ? FIXED_WIDTH : 1 };
  const uint64_t *blocks = factor->words;
  for (; count > 0; count--, low += BYTES * GROUPS, high += BYTES * GROUPS) {
    UNROLL for (int g = 0; g < GROUPS; g++) {
      vec a[BYTES], b[BYTES], scaled[BYTES];
      fetch(a, low + g, BYTES);
      fetch(b, high + g, BYTES);
      UNROLL for (int i = 0; i < BYTES; i++) a[i] ^= transposed ? b[i] : (vec){0};
      sum_blocks(scaled, blocks, BYTES, BYTES, transposed ? a : b, BYTES, 1);
      UNROLL for (int i = 0; i < BYTES; i++) cross(a + i, b + i, scaled[i], transposed);
      put(low + g, a, BYTES);
      put(high + g, b, BYTES);
    }
  }
}

// The levels of one, two and four runs. Their factors lie in GF(256), and so act on each slice
// alone.
INLINE void first_levels(const context *x, vec *array, bool transposed) {
  if (!FUSES_BUTTERFLIES) return;
  const ptrdiff_t eighth = FIXED_WIDTH * stride(x);
  vec factor[8];
  UNROLL for (int i = 1; i < 8; i++) factor[i] = splat(x->core->network.factors[i].words[0]);
  for (const vec *end = array + eighth; array < end; array++) {
    vec v[8];
    UNROLL for (int i = 0; i < 8; i++) v[i] = array[i * eighth];
    UNROLL for (int level = 0; level < 3; level++) {
      int half = transposed ? 1 << level : 4 >> level;
      UNROLL for (int i = 0; i < 8; i++) {
        if (i & half) continue;
        if (transposed) v[i] ^= v[i + half];
        vec scaled = byte_affine(v[transposed ? i : i + half], factor[(8 + i) / (2 * half)]);
        cross(v + i, v + i + half, scaled, transposed);
      }
    }
    UNROLL for (int i = 0; i < 8; i++) array[i * eighth] = v[i];
  }
}

INLINE int runs_after_first(const context *x) {
  return FUSES_BUTTERFLIES ? 8 : x->core->network.odd;
}

// The affine instruction with its operands exchanged adds up elements. Its matrix is then one
// lane's byte of eight elements, and it transposes those bits: once as they are, and once back
// while each byte of the constant selects some of the eight.
NOINLINE void sum_elements(const context *x, vec *out, const bit_matrix *matrix, const vec *in) {
  const vec reversal = splat(0x0102040810204080);
  ptrdiff_t step = stride(x);
  int rows = matrix->rows, columns = matrix->columns;
  vec *table = x->table;
  for (const vec *end = in + width(x) * GROUPS; in < end; in++, out++) {
    vec v[8];
    for (int first = 0; first < columns; first += 8) {
      // The matrix is zero past its last column.
      UNROLL for (int i = 0; i < 8; i++) v[i] = in[min(first + i, columns - 1) * step];
      UNROLL for (int round = 0; round < 3; round++) interleave(v, 8);
      UNROLL for (int i = 0; i < 8; i++) table[first + i] = byte_affine(reversal, v[i]);
    }
    const uint64_t *selection = matrix->selections;
    for (int row = 0; row < rows; row += 8) {
      vec chosen = splat(*selection++);
      UNROLL for (int i = 0; i < 8; i++) v[i] = byte_affine(chosen, table[i]);
      for (int first = 8; first < columns; first += 8) {
        chosen = splat(*selection++);
        UNROLL for (int i = 0; i < 8; i++) v[i] ^= byte_affine(chosen, table[first + i]);
      }
      UNROLL for (int round = 0; round < 4; round++) interleave(v, 8);
      UNROLL for (int i = 0; i < 8; i++) {
        if (row + i < rows) out[(row + i) * step] = v[i];
      }
    }
  }
}

// The columns that a row of a map uses.
INLINE int columns_of(const fixed_map *map, int row) {
  return map->is_lower ? row + 1 : map->columns;
}

NOINLINE void apply_by_products(const context *x, vec *out, const fixed_map *map, int rows,
                                const vec *in) {
  for (int row = 0; row < rows; row++) {
    factors f = {x->scratch, in, stride(x), stride(x), columns_of(map, row)};
    const element *entries = map->elements + row * map->columns;
    for (int i = 0; i < f.count; i++) broadcast(x, x->scratch + i * stride(x), entries + i);
    sum_products(x, out + row * stride(x), 1, &f, x->scratch + f.count * stride(x));
  }
}

INLINE void apply_unrolled(const context *x, vec *out, const fixed_map *map, int rows,
                           const vec *in, int bytes) {
  if (bytes > AFFINE_BYTES) {
    apply_by_products(x, out, map, rows, in);
    return;
  }
  int pitch = map->columns * bytes, row = 0;
  // Rows of one byte would wait for their loads, so four share them if the registers allow.
  bool shares = bytes == 1 && VEC_REGISTERS == 32 && pitch % 2 == 0;
  for (; shares && row + MAX_LEAF <= rows; row += MAX_LEAF) {
    apply_blocks(out + row * GROUPS, map->words + row * pitch, MAX_LEAF, pitch, in, pitch, 2);
  }
  for (; row < rows; row++) {
    apply_blocks(out + row * bytes * GROUPS, map->words + row * bytes * pitch, bytes, pitch, in,
                 columns_of(map, row) * bytes, bytes);
  }
}

static void apply(const context *x, vec *out, const fixed_map *map, int rows, const vec *in) {
  WITH_BYTES(x, apply_by_products(x, out, map, rows, in), apply_unrolled, x, out, map, rows, in);
}

static void load(const context *x, vec *out, const uint8_t *packed, int count) {
  int bytes = bytes_of(x);
  const uint64_t *blocks = x->core->byte.from_user;
  rows_to_columns(FIXED_WIDTH ? out : x->scratch, GROUPS, packed, count * bytes, blocks);
  if (!FIXED_WIDTH) change_basis(x, blocks, out, stride(x), x->scratch, bytes * GROUPS, count);
}

static void store(const context *x, uint8_t *packed, const vec *in, int count) {
  int bytes = bytes_of(x);
  const uint64_t *blocks = x->core->byte.to_user;
  if (!FIXED_WIDTH) change_basis(x, blocks, x->scratch, bytes * GROUPS, in, stride(x), count);
  columns_to_rows(packed, count * bytes, FIXED_WIDTH ? in : x->scratch, GROUPS, blocks);
}
