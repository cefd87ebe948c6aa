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

// `count` columns, a power of two. Register r is loaded from r * step: rows of fewer than 16 bytes
// share a register.
INLINE void gather_columns(vec *out, int groups, const uint8_t *rows, ptrdiff_t length, int count) {
  ptrdiff_t step = count == PIECE ? length : PIECE;
  vec v[PIECE];
  UNROLL for (int r = 0; r < count; r++) v[r] = load_pieces(rows + r * step, PIECE * length);
  UNROLL for (int round = 0; round < 4; round++) interleave(v, count);
  UNROLL for (int r = 0; r < count; r++) out[r * groups] = v[r];
}

INLINE void scatter_columns(uint8_t *rows, ptrdiff_t length, const vec *in, int groups, int count) {
  ptrdiff_t step = count == PIECE ? length : PIECE;
  vec v[PIECE];
  UNROLL for (int r = 0; r < count; r++) v[r] = in[r * groups];
  UNROLL for (int round = 0; round < __builtin_ctz(count); round++) interleave(v, count);
  UNROLL for (int r = 0; r < count; r++) store_pieces(rows + r * step, PIECE * length, v[r]);
}

// The last 16 columns may overlap those before them.
NOINLINE void gather_long(vec *out, int groups, const uint8_t *rows, int length) {
  for (int next = 0; next < length; next += PIECE) {
    int column = min(next, length - PIECE);
    gather_columns(out + column * groups, groups, rows + column, length, PIECE);
  }
}

NOINLINE void scatter_long(uint8_t *rows, int length, const vec *in, int groups) {
  for (int next = 0; next < length; next += PIECE) {
    int column = min(next, length - PIECE);
    scatter_columns(rows + column, length, in + column * groups, groups, PIECE);
  }
}

// Short rows of an awkward length are widened to 16 bytes, and the block's ends are not passed.
NOINLINE void gather_widened(vec *out, int groups, const uint8_t *rows, int length) {
  uint8_t packed[PIECE * VEC_BYTES + PIECE], wide[PIECE * VEC_BYTES];
  memcpy(packed, rows, length * VEC_BYTES);
  for (int i = 0; i < VEC_BYTES; i++) memcpy(wide + i * PIECE, packed + i * length, PIECE);
  gather_long(out, groups, wide, PIECE);
}

NOINLINE void scatter_widened(uint8_t *rows, int length, const vec *in, int groups) {
  uint8_t packed[PIECE * VEC_BYTES + PIECE], wide[PIECE * VEC_BYTES];
  scatter_long(wide, PIECE, in, groups);
  for (int i = 0; i < VEC_BYTES; i++) memcpy(packed + i * length, wide + i * PIECE, PIECE);
  memcpy(rows, packed, length * VEC_BYTES);
}

// The vectors that the columns need: widened rows fill 16 columns.
INLINE int column_vectors(int length, int groups) { return max(length, PIECE) * groups; }

INLINE void rows_to_columns(vec *out, int groups, const uint8_t *rows, int length) {
  for (int g = 0; g < groups; g++, rows += length * VEC_BYTES) {
    if (length >= PIECE) {
      gather_long(out + g, groups, rows, length);
    } else if (length == 8) {
      gather_columns(out + g, groups, rows, 8, 8);
    } else if (length == 4) {
      gather_columns(out + g, groups, rows, 4, 4);
    } else {
      gather_widened(out + g, groups, rows, length);
    }
  }
}

INLINE void columns_to_rows(uint8_t *rows, int length, const vec *in, int groups) {
  for (int g = 0; g < groups; g++, rows += length * VEC_BYTES) {
    if (length >= PIECE) {
      scatter_long(rows, length, in + g, groups);
    } else if (length == 8) {
      scatter_columns(rows, 8, in + g, groups, 8);
    } else if (length == 4) {
      scatter_columns(rows, 4, in + g, groups, 4);
    } else {
      scatter_widened(rows, length, in + g, groups);
    }
  }
}
