// The spectrum in about bits * log(bits) / 2 products, where the dense map takes n^2.
//
// Write the dual points in a basis b over GF(2). Then S = sum of Y_u b_u^(2^j), where each Y_u is a
// plain sum of the word's entries. The basis follows the subfields of degree odd, 2 odd, 4 odd,
// ...: from degree d to 2d it doubles by an element y with y^(2^d) = y + 1. So two sums Z0 and Z1
// that depend on j only modulo d give Z0 + y^(2^j) Z1 for j, and that plus Z1 for j + d.
// The transposed network evaluates a polynomial at the basis, and so encodes.
#include "plan/butterflies.h"

static int odd_part(int bits) { return bits >> __builtin_ctz(bits); }

int butterfly_products(int bits) {
  int odd = odd_part(bits);
  return (odd > 1 ? bits * odd : 0) + bits / 2 * __builtin_ctz(bits);
}

// The trace of x^i into the subfield of this degree. These span the subfield.
static element traced_monomial(const field *f, int i, int degree) {
  element sum = {{0}}, conjugate = element_monomial(i);
  for (int j = 0; j < f->bits / degree; j++, conjugate = field_square(f, conjugate, degree)) {
    sum = element_add(sum, conjugate);
  }
  return sum;
}

static element doubling_element(const field *f, int degree) {
  for (int i = 0;; i++) {
    element y = traced_monomial(f, i, 2 * degree);
    element gap = element_add(field_square(f, y, degree), y);
    if (!element_is(gap, 0)) return field_multiply(f, y, field_inverse(f, gap));
  }
}

static int lowest_bit(const element *a) {
  int i = 0;
  while (!element_bit(a, i)) i++;
  return i;
}

// Writes a basis of the subfield, `step` apart, by elimination.
static void subfield_basis(element *vectors, int step, const field *f, int degree) {
  for (int i = 0, found = 0; found < degree; i++) {
    element rest = traced_monomial(f, i, degree);
    for (int j = 0; j < found; j++) {
      const element *earlier = &vectors[j * step];
      if (element_bit(&rest, lowest_bit(earlier))) rest = element_add(rest, *earlier);
    }
    if (!element_is(rest, 0)) vectors[step * found++] = rest;
  }
}

static void fill_coordinates(network *net, const code *c, const element *vectors, arena *kept,
                             arena *scratch) {
  int bits = c->size.bits, n = c->size.n;
  element inverse[MAX_BITS];
  linear_invert(inverse, vectors, bits);
  linear_map coordinates = linear_map_make(scratch, inverse, bits);
  net->spread = bit_matrix_zero(kept, bits, n);
  net->gather = bit_matrix_zero(kept, n, bits);
  const element *dual = matrix_row(&c->maps[MAP_SPECTRUM], 0);
  for (int i = 0; i < n; i++) {
    bit_matrix_put(&net->spread, 0, i, linear_map_apply(&coordinates, dual[i]), bits);
    element point = linear_map_apply(&coordinates, c->points[i]);
    for (int u = 0; u < bits; u++)
      bit_matrix_put(&net->gather, i, u, element_of(element_bit(&point, u)), 1);
  }
}

network plan_butterflies(const code *c, matrix *factors, arena *kept, arena *scratch) {
  const field *f = &c->field;
  int bits = f->bits, odd = odd_part(bits), run = bits / odd;
  int count = odd * odd + bits - odd;
  element vectors[MAX_BITS] = {0}, *next = arena_array(scratch, count, sizeof *next);
  int power[MAX_BITS] = {0}; // the j of the run that starts at each place
  *factors = (matrix){count, 1, next};

  subfield_basis(vectors, run, f, odd);
  for (int j = 0; j < odd; j++) {
    power[j * run] = j;
    for (int i = 0; i < odd; i++) *next++ = field_square(f, vectors[i * run], j);
  }
  for (int degree = odd; degree < bits; degree *= 2, run /= 2) {
    element y = doubling_element(f, degree);
    for (int start = 0; start < bits; start += run) {
      vectors[start + run / 2] = field_multiply(f, vectors[start], y);
      power[start + run / 2] = power[start] + degree;
      *next++ = field_square(f, y, power[start]);
    }
  }

  network net = {.odd = odd};
  fill_coordinates(&net, c, vectors, kept, scratch);
  uint8_t place_of_power[MAX_BITS] = {0};
  for (int place = 0; place < bits; place++) place_of_power[power[place]] = place;
  for (int j = 0; j < c->size.m; j++) net.place[j] = place_of_power[j * c->size.twist % bits];
  return net;
}
