// Elimination over the lanes' field, GF(256)[x] modulo x^m - a, for kernel-inl.h. An element is its
// m coefficients, and then rubbish up to a whole number of grains.

enum { MAX_ELEMENT = 96 };

typedef struct {
  const rows_tables *tables;
  int m, size;
  uint8_t a;
  unsigned log_of_zeta;
} lane_field;

// a * u and then u, so that x^i * u starts i bytes before u.
typedef struct {
  uint8_t bytes[2 * MAX_ELEMENT];
} shifts;

INLINE void scale(const lane_field *f, uint8_t *to, uint8_t c, const uint8_t *u) {
  factor by = as_factor(f->tables, c);
  for (int at = 0; at < f->size; at += VECTOR_SIZE) {
    store(to + at, add_product(zero(), by, as_operand(load(u + at))));
  }
}

INLINE void copy_element(const lane_field *f, uint8_t *to, const uint8_t *u) {
  for (int at = 0; at < f->size; at += VECTOR_SIZE) store(to + at, load(u + at));
}

INLINE void prepare_shifts(const lane_field *f, shifts *s, const uint8_t *u) {
  scale(f, s->bytes, f->a, u);
  copy_element(f, s->bytes + f->m, u);
}

// Sets to = u * s.
static void multiply_element(const lane_field *f, uint8_t *to, const uint8_t *u, const shifts *s) {
  band b = {
      .target = to, .source = s->bytes + f->m, .matrix = u, .source_stride = -1, .columns = f->m};
  multiply_band(f->tables, &b, 0, f->size, 1);
}

// Adds u[i] * s to to[i], where both run down columns of a step's matrix.
INLINE void add_multiples(const lane_field *f, const rows_step *step, uint8_t *to, const uint8_t *u,
                          const shifts *s) {
  band b = {to, s->bytes + f->m, u, step->target_stride, -1, step->target_stride, f->m, 1};
  multiply_rows(f->tables, &b, step->rows, 0, f->size);
}

INLINE int is_zero(const lane_field *f, const uint8_t *u) {
  uint64_t any, word;
  memcpy(&any, u + f->m - sizeof any, sizeof any);
  for (size_t at = 0; at + sizeof word < (size_t)f->m; at += sizeof word) {
    memcpy(&word, u + at, sizeof word);
    any |= word;
  }
  return !any;
}

// Sets `to` to the image of u under the Frobenius map's power, which is below m.
static void frobenius(const lane_field *f, uint8_t *restrict to, const uint8_t *u, int power) {
  const rows_tables *tables = f->tables;
  const int m = f->m;
  const unsigned step = f->log_of_zeta * power % 255;
  for (unsigned i = 0, log = 0; i < (unsigned)m; i++, log += step) {
    // 256 is 1 modulo 255, and a logarithm of zero leads to the zeros of the table.
    to[i] = tables->powers[tables->logs[u[i]] + (log & 255) + (log >> 8)];
  }
}

// The product of sigma^(step j)(u) for j from 1 to `count`, which is a power of two, by Itoh and
// Tsujii's chain. `norm` becomes u times that.
static void multiply_conjugates(const lane_field *f, uint8_t *others, uint8_t *norm,
                                const uint8_t *u, int step, int count) {
  uint8_t *run = norm; // the first `length` conjugates' product
  shifts of_u, of_run;
  prepare_shifts(f, &of_u, u);
  copy_element(f, run, u);
  for (int length = 1; length < count; length *= 2) {
    prepare_shifts(f, &of_run, run);
    frobenius(f, others, run, step * length);
    multiply_element(f, run, others, &of_run);
  }
  frobenius(f, others, run, step);
  multiply_element(f, norm, others, &of_u);
}

enum { LEAST_DEGREE = 17 };

// An element times its other conjugates is its norm, a byte.
static void invert_least(const lane_field *f, uint8_t *to, const uint8_t *u) {
  uint8_t others[MAX_ELEMENT] = {0}, norm[MAX_ELEMENT];
  multiply_conjugates(f, others, norm, u, 1, LEAST_DEGREE - 1);
  scale(f, to, f->tables->inverse[norm[0]], others);
}

// A larger field has that one within it, as the polynomials in x^d, and a norm over it.
static void invert(const lane_field *f, uint8_t *to, const uint8_t *u) {
  int d = f->m / LEAST_DEGREE, size = (int)VECTOR_SIZE > (int)ROWS_GRAIN ? VECTOR_SIZE : ROWS_GRAIN;
  if (d == 1) {
    invert_least(f, to, u);
    return;
  }
  uint8_t others[MAX_ELEMENT] = {0}, norm[MAX_ELEMENT];
  multiply_conjugates(f, others, norm, u, LEAST_DEGREE, d - 1);
  for (ptrdiff_t i = 1; i < LEAST_DEGREE; i++) norm[i] = norm[i * d];
  invert_least(&(lane_field){f->tables, LEAST_DEGREE, size, f->a, f->log_of_zeta * d}, norm, norm);
  shifts s;
  prepare_shifts(f, &s, others);
  band b = {.target = to,
            .source = s.bytes + f->m,
            .matrix = norm,
            .source_stride = -d,
            .columns = LEAST_DEGREE};
  multiply_band(f->tables, &b, 0, f->size, 1);
}

// Makes the entry of `pivot_row` at `pivot` bytes a one, and clears the rest of its column.
static void eliminate(const lane_field *f, uint8_t *first, const rows_step *step,
                      uint8_t *pivot_row, ptrdiff_t pivot) {
  uint8_t scaled[MAX_ELEMENT];
  shifts of_inverse, of_scaled;
  if (pivot + f->size < step->length) {
    invert(f, scaled, pivot_row + pivot);
    prepare_shifts(f, &of_inverse, scaled);
  }
  for (ptrdiff_t at = pivot + f->size; at < step->length; at += f->size) {
    if (is_zero(f, pivot_row + at)) continue;
    multiply_element(f, scaled, pivot_row + at, &of_inverse);
    prepare_shifts(f, &of_scaled, scaled);
    add_multiples(f, step, first + at, first + pivot, &of_scaled);
    copy_element(f, pivot_row + at, scaled);
  }
  for (ptrdiff_t j = 0; j < step->rows; j++) {
    memset(first + j * step->target_stride + pivot, 0, f->m);
  }
  pivot_row[pivot] = 1;
}

static void reduce_elements(const rows_tables *tables, uint8_t *memory, const rows_step *step) {
  const int m = step->source;
  const uint8_t a = step->source_stride;
  lane_field f = {tables, m, (m + ROWS_GRAIN - 1) & -ROWS_GRAIN, a, 255 / m * tables->logs[a]};
  for (ptrdiff_t i = 0; i < step->rows; i++) {
    uint8_t *row = memory + step->target + i * step->target_stride;
    ptrdiff_t column = 0;
    while (column < step->columns && is_zero(&f, row + column * f.size)) column++;
    int32_t pivot = column < step->columns ? (int32_t)column : -1;
    memcpy(memory + step->matrix + i * sizeof pivot, &pivot, sizeof pivot);
    if (pivot >= 0) eliminate(&f, memory + step->target, step, row, column * f.size);
  }
}
