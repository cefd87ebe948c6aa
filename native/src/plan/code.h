// A checked code and its fixed linear maps, in the user's basis.
//
// The dual points h are such that the spectrum S_j = sum of r_i sigma^j(h_i) of a codeword is zero
// for j < n - k. Those terms of a word's spectrum are its syndromes.
#ifndef GABIDULIN_CODE_H
#define GABIDULIN_CODE_H

#include "gabidulin.h"
#include "plan/linear.h"

typedef struct sizes {
  int bits, bytes; // of an element
  int m, n, k, radius;
  int twist; // sigma is this many squarings
  bool systematic;
  bool constant_time; // no branch, address or loop bound may depend on the data
} sizes;

typedef struct matrix {
  int rows, columns;
  element *entries;
} matrix;

// A map that a code does not need has no rows.
typedef enum map_name {
  MAP_ENCODE,   // a message to its codeword; if systematic, to the entries after the first k
  MAP_SPECTRUM, // a word to its spectrum: n + radius terms, or the m after which they repeat
  MAP_SOLVE,    // terms n - k ... n - 1 of a codeword's spectrum to its polynomial; n < m only
  MAP_PREDICT,  // its last coefficients to those terms from n on that are not zero; n < m only
  MAP_EVALUATE, // a polynomial to its first k values; systematic only
  MAP_COUNT
} map_name;

typedef struct code {
  sizes size;
  bool is_extended; // its points may be dependent, and more than m
  bool is_on_rows;  // it has no map but MAP_EVALUATE
  field field;
  linear_map sigma;
  const element *points;
  matrix maps[MAP_COUNT];
} code;

static inline element *matrix_row(const matrix *a, int row) {
  return a->entries + row * a->columns;
}

// Checks the sizes and the modulus; quick whatever they are.
gabidulin_status code_check(code *c, const gabidulin_code *given, bool is_extended);

// Checks the packed points (NULL for the default), and makes the maps.
gabidulin_status code_complete(code *c, const uint8_t *packed, arena *memory);

// Whether any of `count` packed elements has a bit set at or above `bits`.
bool has_spare_bits(const sizes *size, const uint8_t *packed, size_t count);

#endif
