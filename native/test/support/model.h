// A plain encoder and decoder that share no code and no method with the library: shift-and-add
// products, interpolation of all n points, and long division.
#ifndef GABIDULIN_TEST_MODEL_H
#define GABIDULIN_TEST_MODEL_H

#include <stdbool.h>

#include "gabidulin.h"

enum { MOST_BITS = 256, MOST_BYTES = MOST_BITS / 8 };

typedef struct number {
  uint64_t word[MOST_BITS / 64 + 1];
} number;

typedef struct model {
  int bits, bytes, m, n, k, systematic;
  number modulus, points[MOST_BITS];
  number sigma[MOST_BITS]; // the image of each bit
} model;

void model_open(model *z, const gabidulin_code *code);

number model_read(const uint8_t *packed, int bytes);
void model_write(uint8_t *packed, int bytes, number a);
number model_add(number a, number b);
number model_multiply(const model *z, number a, number b);

bool model_is_zero(number a);
number model_evaluate(const model *z, const number *polynomial, int length, number x);

// The dimension of the elements' span over GF(q).
int model_rank(const model *z, const number *elements, int count);

// The trace into GF(q).
number model_trace(const model *z, number a);

// Writes the codeword of a polynomial, and its message.
void model_encode(const model *z, const number *polynomial, uint8_t *message, uint8_t *word);

// Writes the message and returns the rank, as gabidulin_decode does.
int model_decode(const model *z, const uint8_t *word, uint8_t *message);

// The same for any pairs (x, y): one writes the polynomial, and the other the message.
int model_solve_pairs(const model *z, const number *x, const number *y, int count, number *f);
int model_decode_pairs(const model *z, const number *x, const number *y, int count,
                       uint8_t *message);

#endif
