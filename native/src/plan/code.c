#include "plan/code.h"

#include <string.h>

static uint32_t common_factor(uint32_t a, uint32_t b) { return b ? common_factor(b, a % b) : a; }

gabidulin_status code_check(code *c, const gabidulin_code *given, bool is_extended) {
  uint32_t e = given->e, m = given->m, n = given->n, k = given->k;
  if (e < 1 || k < 1 || k > n || k > m || (n > m && !is_extended) || (uint64_t)e * m > MAX_BITS)
    return GABIDULIN_BAD_SIZE;
  if (n > GABIDULIN_MOST_ENTRIES) return GABIDULIN_TOO_LARGE;
  c->is_extended = is_extended;
  c->is_on_rows = is_extended || IS_SMALL;
  if (common_factor(given->s, m) != 1) return GABIDULIN_BAD_AUTOMORPHISM;
  int bits = e * m;
  c->size = (sizes){
      bits, (bits + 7) / 8, m, n, k, (min(n, m) - k) / 2, given->s % m * e, given->systematic,
      false};
  if (given->modulus[bits / 8] >> bits % 8 != 1) return GABIDULIN_BAD_MODULUS;
  c->field = field_make(bits, element_unpack(given->modulus, bits));
  return field_is_irreducible(&c->field) ? GABIDULIN_OK : GABIDULIN_BAD_MODULUS;
}

// Sixteen elements fill a whole number of vectors, so a tile of the input folds onto sixteen.
bool has_spare_bits(const sizes *size, const uint8_t *packed, size_t count) {
  typedef uint8_t block __attribute__((vector_size(16), aligned(1), may_alias));
  enum { TILE = 32 };
  if (size->bits % 8 == 0) return false;
  int bytes = size->bytes;
  uint8_t tops = 0;
  for (; count >= 16 * TILE; count -= 16 * TILE, packed += 16 * TILE * bytes) {
    uint8_t folded[16 * MAX_BITS / 8];
    for (int i = 0; i < bytes; i++) {
      block any = {0};
      UNROLL for (int j = 0; j < TILE; j++) any |= ((const block *)packed)[j * bytes + i];
      ((block *)folded)[i] = any;
    }
    for (int i = 1; i <= 16; i++) tops |= folded[i * bytes - 1];
  }
  for (size_t i = 1; i <= count; i++) tops |= packed[i * bytes - 1];
  return opaque(tops >> size->bits % 8);
}

static matrix matrix_zero(arena *memory, int rows, int columns) {
  return (matrix){rows, columns, arena_array(memory, rows * columns, sizeof(element))};
}

static element sigma(const code *c, element a) { return linear_map_apply(&c->sigma, a); }

static element dot(const code *c, const element *a, const element *b, int count) {
  element sum = {{0}};
  for (int i = 0; i < count; i++) sum = element_add(sum, field_multiply(&c->field, a[i], b[i]));
  return sum;
}

static void scale_to_one(const code *c, element *row, int count, element value) {
  element factor = field_inverse(&c->field, value);
  for (int i = 0; i < count; i++) row[i] = field_multiply(&c->field, row[i], factor);
}

// Row j holds the values at the points of the annihilator of the first j, scaled to 1 at point j.
// So the first j rows span the same space as sigma^0 ... sigma^(j-1) of the points.
static bool triangulate(const code *c, matrix *residuals, const element *points) {
  int n = c->size.n;
  memcpy(residuals->entries, points, n * sizeof *points);
  for (int j = 0; j < n; j++) {
    element *row = matrix_row(residuals, j);
    if (element_is(row[j], 0)) return false;
    scale_to_one(c, row + j, n - j, row[j]);
    for (int i = j + 1; i < n; i++) row[n + i] = element_add(sigma(c, row[i]), row[i]);
  }
  return true;
}

// The weights that give any polynomial's value at a later point from its values at the first
// `count` points, if its degree is less than that.
static void express(const code *c, const matrix *residuals, int count, int point,
                    element *weights) {
  for (int j = count - 1; j >= 0; j--) {
    const element *row = matrix_row(residuals, j);
    weights[j] = element_add(row[point], dot(c, row + j + 1, weights + j + 1, count - j - 1));
  }
}

// Row i is sigma^0 ... sigma^(k-1) of point i.
static matrix evaluation(const code *c, const element *points, int count, arena *memory) {
  matrix map = matrix_zero(memory, count, c->size.k);
  for (int i = 0; i < count; i++) {
    element *row = matrix_row(&map, i);
    for (int j = 0; j < map.columns; j++) row[j] = j ? sigma(c, row[j - 1]) : points[i];
  }
  return map;
}

static matrix parities(const code *c, const matrix *residuals, arena *memory) {
  int k = c->size.k;
  matrix map = matrix_zero(memory, c->size.n - k, k);
  for (int i = 0; i < map.rows; i++) express(c, residuals, k, k + i, matrix_row(&map, i));
  return map;
}

// The dual points are scaled so that term n - k of a codeword's spectrum is its polynomial's
// constant coefficient.
static matrix spectrum(const code *c, const matrix *residuals, const element *points,
                       arena *memory) {
  int m = c->size.m, n = c->size.n;
  matrix map = matrix_zero(memory, min(n + c->size.radius, m), n);
  element conjugate[MAX_BITS];
  express(c, residuals, n - 1, n - 1, conjugate);
  conjugate[n - 1] = element_of(1);
  for (int i = 0; i < n; i++) conjugate[i] = sigma(c, conjugate[i]);
  scale_to_one(c, conjugate, n, dot(c, conjugate, points, n));
  for (int step = 0; step < m; step++) {
    int j = (n - c->size.k + step) % m;
    if (j < map.rows) memcpy(matrix_row(&map, j), conjugate, n * sizeof *conjugate);
    for (int i = 0; i < n; i++) conjugate[i] = sigma(c, conjugate[i]);
  }
  return map;
}

// Completes a row of a matrix in which each entry is sigma of its upper left neighbour.
static void continue_diagonals(const code *c, const matrix *map, int row) {
  for (int j = 1; j <= row && j < map->columns; j++) {
    matrix_row(map, row)[j] = sigma(c, matrix_row(map, row - 1)[j - 1]);
  }
}

// From term n - k on, a codeword's spectrum is a lower triangular map of its polynomial, with ones
// on the diagonal and m - n more diagonals. The first k rows are inverted, and the rest predict.
static void make_solver(code *c, const element *points, arena *memory) {
  int n = c->size.n, k = c->size.k;
  matrix terms = matrix_zero(memory, k + c->size.radius, k), solve = matrix_zero(memory, k, k);
  for (int i = 0; i < terms.rows; i++) {
    const element *dual = matrix_row(&c->maps[MAP_SPECTRUM], (n - k + i) % c->size.m);
    matrix_row(&terms, i)[0] = dot(c, dual, points, n);
    continue_diagonals(c, &terms, i);
  }
  element column[MAX_BITS];
  for (int i = 0; i < k; i++) {
    column[i] = i ? dot(c, matrix_row(&terms, i), column, i) : element_of(1);
    matrix_row(&solve, i)[0] = column[i];
    continue_diagonals(c, &solve, i);
  }
  c->maps[MAP_SOLVE] = solve;
  int band = c->size.m - n;
  matrix predict = matrix_zero(memory, min(c->size.radius, band), min(k, band));
  for (int i = 0; i < predict.rows; i++) {
    memcpy(matrix_row(&predict, i), matrix_row(&terms, k + i + 1) - predict.columns,
           predict.columns * sizeof(element));
  }
  c->maps[MAP_PREDICT] = predict;
}

static linear_map make_sigma(const code *c, arena *memory) {
  element columns[MAX_BITS] = {element_of(1)};
  for (int i = 1; i < c->size.bits; i++) {
    columns[i] = i == 1 ? field_square(&c->field, element_of(2), c->size.twist)
                        : field_multiply(&c->field, columns[i - 1], columns[1]);
  }
  return linear_map_make(memory, columns, c->size.bits);
}

// Whether the points have at least this rank over GF(q). Each independent one is taken out of those
// after it: by its lowest bit if q = 2, and else by a map that has its multiples as roots.
static bool have_rank(const code *c, int count, int rank, arena *memory) {
  element *rest = arena_array(memory, count, sizeof *rest);
  memcpy(rest, c->points, count * sizeof *rest);
  for (element *a = rest, *end = rest + count; a < end && rank > 0; a++) {
    if (element_is(*a, 0)) continue;
    rank--;
    int bit = 0;
    while (!element_bit(a, bit)) bit++;
    bool is_binary = c->size.bits == c->size.m;
    if (!is_binary) scale_to_one(c, a, (int)(end - a), *a);
    for (element *b = a + 1; b < end; b++) {
      if (!is_binary) {
        *b = element_add(*b, sigma(c, *b));
      } else if (element_bit(b, bit)) {
        *b = element_add(*b, *a);
      }
    }
  }
  return rank == 0;
}

static gabidulin_status complete_on_rows(code *c, arena *memory) {
  const sizes *size = &c->size;
  bool suffices = have_rank(c, size->n, c->is_extended ? size->k : size->n, memory) &&
                  (!size->systematic || have_rank(c, size->k, size->k, memory));
  if (size->systematic) c->maps[MAP_EVALUATE] = evaluation(c, c->points, size->k, memory);
  return suffices ? GABIDULIN_OK : GABIDULIN_DEPENDENT_POINTS;
}

gabidulin_status code_complete(code *c, const uint8_t *packed, arena *memory) {
  const sizes *size = &c->size;
  if (packed && has_spare_bits(size, packed, size->n)) return GABIDULIN_SPARE_BITS;
  element *points = arena_array(memory, size->n, sizeof *points);
  for (int i = 0; i < (packed ? size->n : min(size->n, size->m)); i++) {
    points[i] = packed ? element_unpack(packed + i * size->bytes, size->bits) : element_monomial(i);
  }
  c->points = points;
  c->sigma = make_sigma(c, memory);
  memset(c->maps, 0, sizeof c->maps);
  if (IS_SMALL || c->is_on_rows) return complete_on_rows(c, memory);
  matrix residuals = matrix_zero(memory, size->n, size->n);
  if (!triangulate(c, &residuals, points)) return GABIDULIN_DEPENDENT_POINTS;

  c->maps[MAP_SPECTRUM] = spectrum(c, &residuals, points, memory);
  if (size->n < size->m) make_solver(c, points, memory);
  if (size->systematic) {
    c->maps[MAP_ENCODE] = parities(c, &residuals, memory);
    c->maps[MAP_EVALUATE] = evaluation(c, points, size->k, memory);
  } else {
    c->maps[MAP_ENCODE] = evaluation(c, points, size->n, memory);
  }
  return GABIDULIN_OK;
}
