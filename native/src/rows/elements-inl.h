// Elimination over the lanes' field, GF(256)[x] modulo x^m - a, for kernel-inl.h. An element is its
// m coefficients, and then rubbish up to a whole number of grains.

enum { MAX_ELEMENT = 96 };

typedef struct {
  const rows_tables *tables;
  int m, size;
  uint8_t a, zeta_powers[MAX_ELEMENT];
} lane_field;

// a * u and then u, so that x^i * u starts i bytes before u.
typedef struct {
  uint8_t bytes[2 * MAX_ELEMENT];
} shifts;

INLINE uint8_t byte_product(const rows_tables *tables, uint8_t c, uint8_t d) {
  return tables->nibbles[c][d & 15] ^ tables->nibbles[c][16 + (d >> 4)];
}

INLINE void scale(const lane_field *f, uint8_t *to, uint8_t c, const uint8_t *u) {
  factor by = as_factor(f->tables, c);
  for (int at = 0; at < f->size; at += VECTOR_SIZE) {
    store(to + at, add_product(zero(), by, as_operand(load(u + at))));
  }
}

INLINE void copy_element(const lane_field *f, uint8_t *to, const uint8_t *u) {
  for (int at = 0; at < f->size; at += ROWS_GRAIN) memcpy(to + at, u + at, ROWS_GRAIN);
}

INLINE void prepare_shifts(const lane_field *f, shifts *s, const uint8_t *u) {
  scale(f, s->bytes, f->a, u);
  copy_element(f, s->bytes + f->m, u);
}

// Sets or adds to[i] = u[i] * s for i < count. Both run down columns with one stride.
INLINE void multiply_elements(const lane_field *f, uint8_t *to, const uint8_t *u, const shifts *s,
                              ptrdiff_t count, ptrdiff_t stride, int adding) {
  band b = {to, s->bytes + f->m, u, stride, -1, stride, f->m, adding};
  multiply_rows(f->tables, b, count, 0, f->size);
}

// Sets `to` to the image of u under the Frobenius map's power, which is below m.
static void frobenius(const lane_field *f, uint8_t *to, const uint8_t *u, int power) {
  for (int i = 0, exponent = 0; i < f->m; i++) {
    to[i] = byte_product(f->tables, f->zeta_powers[exponent], u[i]);
    exponent += exponent + power < f->m ? power : power - f->m;
  }
}

// Itoh and Tsujii: u times its other conjugates is its norm, a byte.
static void invert(const lane_field *f, uint8_t *to, const uint8_t *u) {
  uint8_t run[MAX_ELEMENT], image[MAX_ELEMENT] = {0}; // run: the first `length` conjugates' product
  shifts of_u, of_run;
  prepare_shifts(f, &of_u, u);
  copy_element(f, run, u);
  for (int length = 1, bit = 30 - __builtin_clz(f->m - 1); bit >= 0; bit--) {
    prepare_shifts(f, &of_run, run);
    frobenius(f, image, run, length);
    multiply_elements(f, run, image, &of_run, 1, 0, 0);
    length *= 2;
    if ((f->m - 1) >> bit & 1) {
      frobenius(f, image, run, 1);
      multiply_elements(f, run, image, &of_u, 1, 0, 0);
      length++;
    }
  }
  frobenius(f, image, run, 1);
  multiply_elements(f, run, image, &of_u, 1, 0, 0);
  scale(f, to, f->tables->inverse[run[0]], image);
}

// Makes the entry of `pivot_row` at `pivot` bytes a one, and clears the rest of its column.
static void eliminate(const lane_field *f, uint8_t *first, const rows_step *step,
                      uint8_t *pivot_row, ptrdiff_t pivot) {
  uint8_t scaled[MAX_ELEMENT];
  shifts of_inverse, of_scaled;
  invert(f, scaled, pivot_row + pivot);
  prepare_shifts(f, &of_inverse, scaled);
  for (ptrdiff_t at = pivot + f->size; at < step->length; at += f->size) {
    if (first_nonzero(pivot_row + at, f->m) < 0) continue;
    multiply_elements(f, scaled, pivot_row + at, &of_inverse, 1, 0, 0);
    prepare_shifts(f, &of_scaled, scaled);
    multiply_elements(f, first + at, first + pivot, &of_scaled, step->rows, step->target_stride, 1);
    copy_element(f, pivot_row + at, scaled);
  }
  for (ptrdiff_t j = 0; j < step->rows; j++) {
    memset(first + j * step->target_stride + pivot, 0, f->m);
  }
  pivot_row[pivot] = 1;
}

static void reduce_elements(const rows_tables *tables, uint8_t *memory, const rows_step *step) {
  const int m = step->source;
  lane_field f = {tables, m, (m + ROWS_GRAIN - 1) & -ROWS_GRAIN, step->source_stride, {1}};
  for (int i = 1; i < m; i++) {
    f.zeta_powers[i] = byte_product(tables, step->matrix_stride, f.zeta_powers[i - 1]);
  }
  for (ptrdiff_t i = 0; i < step->rows; i++) {
    uint8_t *row = memory + step->target + i * step->target_stride;
    ptrdiff_t column = 0;
    while (column < step->columns && first_nonzero(row + column * f.size, m) < 0) column++;
    int32_t pivot = column < step->columns ? (int32_t)column : -1;
    memcpy(memory + step->matrix + i * sizeof pivot, &pivot, sizeof pivot);
    if (pivot >= 0) eliminate(&f, memory + step->target, step, row, column * f.size);
  }
}
