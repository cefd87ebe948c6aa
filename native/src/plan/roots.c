// Berlekamp's trace algorithm: Tr(c y) is 0 on about half of the roots, so that its greatest common
// divisor with the polynomial is a factor of about half the degree.
#include "plan/roots.h"

#include <string.h>

typedef struct polynomial {
  int degree; // -1 for zero
  element *at;
} polynomial;

static polynomial trimmed(element *at, int degree) {
  while (degree >= 0 && element_is(at[degree], 0)) degree--;
  return (polynomial){degree, at};
}

// Overwrites a.
static polynomial remainder_of(const field *f, polynomial a, polynomial divisor) {
  element scale = field_inverse(f, divisor.at[divisor.degree]);
  for (int shift = a.degree - divisor.degree; shift >= 0; shift--) {
    element factor = field_multiply(f, a.at[shift + divisor.degree], scale);
    if (element_is(factor, 0)) continue;
    for (int i = 0; i <= divisor.degree; i++) {
      if (element_is(divisor.at[i], 0)) continue;
      a.at[shift + i] = element_add(a.at[shift + i], field_multiply(f, factor, divisor.at[i]));
    }
  }
  return trimmed(a.at, a.degree);
}

// Overwrites both, and returns one of them.
static polynomial common_divisor(const field *f, polynomial a, polynomial b) {
  while (b.degree >= 0) {
    polynomial rest = remainder_of(f, a, b);
    a = b;
    b = rest;
  }
  return a;
}

// Row i of the result is y^(2^i) modulo p, for i up to bits.
static element *conjugates_of_y(arena *memory, const field *f, polynomial p) {
  element *rows = arena_array(memory, (f->bits + 2) * p.degree, sizeof *rows);
  rows[1] = element_of(1);
  for (int i = 0; i < f->bits; i++) {
    element *row = rows + i * p.degree, *next = row + p.degree;
    for (int j = 0; j < p.degree; j++) next[2 * j] = field_square(f, row[j], 1);
    remainder_of(f, trimmed(next, 2 * p.degree - 2), p);
  }
  return rows;
}

static polynomial trace_of(const field *f, element c, const element *rows, int degree,
                           element *sum) {
  memset(sum, 0, degree * sizeof *sum);
  for (int i = 0; i < f->bits; i++, rows += degree, c = field_square(f, c, 1)) {
    for (int j = 0; j < degree; j++) {
      if (!element_is(rows[j], 0)) sum[j] = element_add(sum[j], field_multiply(f, c, rows[j]));
    }
  }
  return trimmed(sum, degree - 1);
}

bool find_root(arena *memory, const field *f, const element *lower, int degree, element *root) {
  element *space = arena_array(memory, 3 * (degree + 1), sizeof *space);
  element *copy = space + degree + 1, *trace = copy + degree + 1;
  polynomial factor = {degree, memcpy(space, lower, degree * sizeof *lower)};
  factor.at[degree] = element_of(1);
  const element *rows = conjugates_of_y(memory, f, factor);
  if (memcmp(rows, rows + f->bits * degree, degree * sizeof *rows) != 0) return false;

  // Two roots differ in Tr(c y) for some c of a basis.
  for (int i = 0; factor.degree > 1; i++) {
    polynomial whole = {factor.degree, memcpy(copy, factor.at, (degree + 1) * sizeof *copy)};
    polynomial part =
        common_divisor(f, trace_of(f, element_monomial(i), rows, degree, trace), whole);
    if (part.degree < 1) continue;
    memcpy(factor.at, part.at, (part.degree + 1) * sizeof *part.at);
    factor.degree = part.degree;
  }
  *root = field_multiply(f, factor.at[0], field_inverse(f, factor.at[1]));
  return true;
}
