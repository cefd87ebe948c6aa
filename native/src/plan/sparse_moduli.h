// The first irreducible trinomial, or else pentanomial, of the sizes whose reductions are compiled
// in.
#ifndef GABIDULIN_SPARSE_MODULI_H
#define GABIDULIN_SPARSE_MODULI_H

#include "core.h"

enum { LEAST_KNOWN_MODULUS = 13, MOST_KNOWN_MODULUS = 64 };

INLINE sparse_modulus known_modulus(int bits) {
  static const uint8_t TAPS[MOST_KNOWN_MODULUS + 1 - LEAST_KNOWN_MODULUS][3] = {
      {1, 3, 4}, {5},       {1}, {1, 3, 5}, {3},  {3},       {1, 2, 5}, {3},
      {2},       {1},       {5}, {1, 3, 4}, {3},  {1, 3, 4}, {1, 2, 5}, {1},
      {2},       {1},       {3}, {2, 3, 7}, {10}, {7},       {2},       {9},
      {1, 4, 6}, {1, 5, 6}, {4}, {3, 4, 5}, {3},  {7},       {3, 4, 6}, {5},
      {1, 3, 4}, {1},       {5}, {2, 3, 5}, {9},  {2, 3, 4}, {1, 3, 6}, {3},
      {1, 2, 6}, {9},       {7}, {2, 4, 7}, {4},  {19},      {2, 4, 7}, {1},
      {1, 2, 5}, {29},      {1}, {1, 3, 4}};
  const uint8_t *tap = TAPS[bits - LEAST_KNOWN_MODULUS];
  return (sparse_modulus){bits, {tap[0], tap[1] ? tap[1] : NO_TAP, tap[2] ? tap[2] : NO_TAP}};
}

// Where a square is such straight code, a long word's spectrum is cheaper by squares than as a
// matrix.
INLINE bool takes_spectrum_by_squares(arithmetic kind, const sizes *size) {
  enum { LEAST_LENGTH = 13 };
  return kind == POLYNOMIAL_BITS && size->twist == 1 && size->n >= LEAST_LENGTH &&
         size->bits <= MOST_KNOWN_MODULUS;
}

#endif
