// Binary matrices on the byte form of bit slices, which is what they are before their bits are
// transposed: vector 8 * i + g of an element holds byte i of the words from g * VEC_BYTES on.
//
// A byte shuffle looks up what one nibble adds to one byte. Its table is in a register, so no
// address depends on the data, and it takes about half the time of the four Russians.

enum { BYTES_AT_ONCE = 4, EIGHTHS_AT_ONCE = 2 };

typedef struct byte_sums {
  const uint8_t *tables; // as in bit_matrix
  int rows, columns;     // in bytes
  bool adding;
} byte_sums;

INLINE void sum_some_bytes(vec *out, const vec *in, const uint8_t *tables, byte_sums s, int rows) {
  const vec nibble = splat_byte(15);
  vec sum[BYTES_AT_ONCE][EIGHTHS_AT_ONCE];
  UNROLL for (int r = 0; r < rows; r++) {
    UNROLL for (int g = 0; g < EIGHTHS_AT_ONCE; g++) sum[r][g] =
        s.adding ? out[8 * r + g] : (vec){0};
  }
  for (const vec *end = in + 8 * s.columns; in < end; in += 8, tables += s.rows * NIBBLE_TABLES) {
    UNROLL for (int half = 0; half < 2; half++) {
      vec at[EIGHTHS_AT_ONCE];
      UNROLL for (int g = 0; g < EIGHTHS_AT_ONCE; g++) at[g] = in[g] >> 4 * half & nibble;
      UNROLL for (int r = 0; r < rows; r++) {
        vec table = load_repeated(tables + r * NIBBLE_TABLES + 16 * half);
        UNROLL for (int g = 0; g < EIGHTHS_AT_ONCE; g++) {
          sum[r][g] = in_order(sum[r][g] ^ look_up_bytes(table, at[g]));
        }
      }
    }
  }
  UNROLL for (int r = 0; r < rows; r++) {
    UNROLL for (int g = 0; g < EIGHTHS_AT_ONCE; g++) out[8 * r + g] = sum[r][g];
  }
}

INLINE void sum_rows_of_bytes(vec *out, const vec *in, byte_sums s, int first, int rows) {
  for (int g = 0; g < 8; g += EIGHTHS_AT_ONCE) {
    sum_some_bytes(out + 8 * first + g, in + g, s.tables + first * NIBBLE_TABLES, s, rows);
  }
}

INLINE void sum_bytes(vec *out, const vec *in, byte_sums s) {
  int first = 0;
  for (; first + BYTES_AT_ONCE <= s.rows; first += BYTES_AT_ONCE) {
    sum_rows_of_bytes(out, in, s, first, BYTES_AT_ONCE);
  }
  switch (s.rows - first) {
    CASE(1, sum_rows_of_bytes, out, in, s, first);
    CASE(2, sum_rows_of_bytes, out, in, s, first);
    CASE(3, sum_rows_of_bytes, out, in, s, first);
  }
}

INLINE int bytes_of(const context *x) {
  return FIXED_WIDTH ? (FIXED_WIDTH + 7) / 8 : x->core->size.bytes;
}

// These two take a square matrix, and one element.
NOINLINE void map_bytes(const context *x, vec *out, const bit_matrix *matrix, const vec *in) {
  sum_bytes(out, in, (byte_sums){matrix->nibbles, bytes_of(x), bytes_of(x), false});
}

NOINLINE void add_mapped_bytes(const context *x, vec *out, const bit_matrix *matrix,
                               const vec *in) {
  sum_bytes(out, in, (byte_sums){matrix->nibbles, bytes_of(x), bytes_of(x), true});
}
