// Between packed rows (words or messages) and columns. In a block of `groups` * VEC_BYTES rows,
// byte i of vector [column * groups + g] is that column's byte of row g * VEC_BYTES + i.
//
// Each 16-byte piece of a vector holds 16 rows. Interleaving register r with r + count / 2 rotates
// the bits of a byte's (register, position) index by one, so a few rounds exchange row and column.

enum { PIECE = 16 };

INLINE void interleave(vec *v, int count) {
  vec next[PIECE];
  UNROLL for (int r = 0; r < count / 2; r++) {
    next[2 * r] = interleave_low(v[r], v[r + count / 2]);
    next[2 * r + 1] = interleave_high(v[r], v[r + count / 2]);
  }
  UNROLL for (int r = 0; r < count / 2 * 2; r++) v[r] = next[r];
}

// An arithmetic may change the columns on their way, by a matrix that is passed along to it.
#ifndef CONVERTS_COLUMNS
INLINE void convert_columns(vec *v, int count, const uint64_t *matrix) {
  (void)v, (void)count, (void)matrix;
}
#endif

// `count` columns, a power of two, of which the first `kept` are written. Register r is loaded from
// r * step: rows of fewer than 16 bytes share a register.
INLINE void gather_columns(vec *out, int groups, const uint8_t *rows, ptrdiff_t length, int count,
                           int kept, const uint64_t *matrix) {
  ptrdiff_t step = count == PIECE ? length : PIECE;
  vec v[PIECE];
  UNROLL for (int r = 0; r < count; r++) v[r] = load_pieces(rows + r * step, PIECE * length);
  UNROLL for (int round = 0; round < 4; round++) interleave(v, count);
  convert_columns(v, count, matrix);
  UNROLL for (int r = 0; r < count; r++) {
    if (r < kept) out[r * groups] = v[r];
  }
}

INLINE void columns_to_pieces(vec *v, const vec *in, int groups, int count, int kept,
                              const uint64_t *matrix) {
  UNROLL for (int r = 0; r < count; r++) v[r] = in[min(r, kept - 1) * groups];
  convert_columns(v, count, matrix);
  UNROLL for (int round = 0; round < __builtin_ctz(count); round++) interleave(v, count);
}

INLINE void scatter_columns(uint8_t *rows, ptrdiff_t length, const vec *in, int groups, int count,
                            const uint64_t *matrix) {
  ptrdiff_t step = count == PIECE ? length : PIECE;
  vec v[PIECE];
  columns_to_pieces(v, in, groups, count, count, matrix);
  UNROLL for (int r = 0; r < count; r++) store_pieces(rows + r * step, PIECE * length, v[r]);
}

// The last 16 columns may overlap those before them. A row of fewer is read with what follows it.
NOINLINE void gather_long(vec *out, int groups, const uint8_t *rows, int length,
                          const uint64_t *matrix) {
  for (int next = 0; next < length; next += PIECE) {
    int column = max(0, min(next, length - PIECE));
    gather_columns(out + column * groups, groups, rows + column, length, PIECE, length, matrix);
  }
}

NOINLINE void scatter_long(uint8_t *rows, int length, const vec *in, int groups,
                           const uint64_t *matrix) {
  for (int next = 0; next < length; next += PIECE) {
    int column = min(next, length - PIECE);
    scatter_columns(rows + column, length, in + column * groups, groups, PIECE, matrix);
  }
}

// Short rows at the end of a block are read from a copy, so as not to pass that end.
NOINLINE void gather_last(vec *out, int groups, const uint8_t *rows, int length,
                          const uint64_t *matrix) {
  uint8_t packed[PIECE * VEC_BYTES + PIECE];
  memcpy(packed, rows, length * VEC_BYTES);
  gather_long(out, groups, packed, length, matrix);
}

// A short row is written as 16 bytes, over what follows it, and so the rows go in order.
NOINLINE void scatter_short(uint8_t *rows, int length, const vec *in, int groups,
                            const uint64_t *matrix) {
  vec v[PIECE];
  columns_to_pieces(v, in, groups, PIECE, length, matrix);
  UNROLL for (int i = 0; i < VEC_BYTES; i++, rows += length) {
    memcpy(rows, (const uint8_t *)(v + i % PIECE) + i / PIECE * PIECE, PIECE);
  }
}

NOINLINE void scatter_last(uint8_t *rows, int length, const vec *in, int groups,
                           const uint64_t *matrix) {
  uint8_t packed[PIECE * VEC_BYTES + PIECE];
  scatter_short(packed, length, in, groups, matrix);
  memcpy(rows, packed, length * VEC_BYTES);
}

INLINE void rows_to_columns(vec *out, int groups, const uint8_t *rows, int length,
                            const uint64_t *matrix) {
  for (int g = 0; g < groups; g++, rows += length * VEC_BYTES) {
    if (length == 8) {
      gather_columns(out + g, groups, rows, 8, 8, 8, matrix);
    } else if (length == 4) {
      gather_columns(out + g, groups, rows, 4, 4, 4, matrix);
    } else if (length == 2) {
      gather_columns(out + g, groups, rows, 2, 2, 2, matrix);
    } else if (length == 1) {
      gather_columns(out + g, groups, rows, 1, 1, 1, matrix);
    } else if (length >= PIECE || g + 1 < groups) {
      gather_long(out + g, groups, rows, length, matrix);
    } else {
      gather_last(out + g, groups, rows, length, matrix);
    }
  }
}

INLINE void columns_to_rows(uint8_t *rows, int length, const vec *in, int groups,
                            const uint64_t *matrix) {
  for (int g = 0; g < groups; g++, rows += length * VEC_BYTES) {
    if (length >= PIECE) {
      scatter_long(rows, length, in + g, groups, matrix);
    } else if (length == 8) {
      scatter_columns(rows, 8, in + g, groups, 8, matrix);
    } else if (length == 4) {
      scatter_columns(rows, 4, in + g, groups, 4, matrix);
    } else if (g + 1 == groups) {
      scatter_last(rows, length, in + g, groups, matrix);
    } else {
      scatter_short(rows, length, in + g, groups, matrix);
    }
  }
}
