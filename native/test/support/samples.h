// Codes, words with their right answers, and the check of every engine against them.
#ifndef GABIDULIN_TEST_SAMPLES_H
#define GABIDULIN_TEST_SAMPLES_H

#include <stdbool.h>

#include "model.h"

typedef struct parameters {
  uint32_t e, m, n, k, s, systematic;
} parameters;

// `code` points into the structure, which therefore must not move.
typedef struct samples {
  gabidulin_code code;
  uint8_t modulus[MOST_BYTES + 1], points[MOST_BITS * MOST_BYTES];
  model model;
  size_t count, word_bytes, message_bytes;
  uint8_t *sent, *codewords, *words, *messages; // `sent` encodes to `codewords`
  int8_t *ranks;                                // with `messages`, what `words` decode to
} samples;

// Room for `count` samples, all zero. The caller fills in the modulus and the points.
samples *samples_new(parameters p, size_t count);

// The same, with the modulus x^bits + tail and the default points; for tail 0, both are random.
samples *samples_of_code(parameters p, uint64_t tail, size_t count);

void samples_free(samples *s);

// Makes sample i a random codeword plus a random error of at most this rank, in the entries from
// `first` up to `end`. The answer is the message sent, unless samples_solve replaces it.
void samples_damage(samples *s, size_t i, int rank, int first, int end);

// Asks the model for the answers.
void samples_solve(samples *s);

// Steps through each engine and instruction set that this machine runs, then `auto`. Start from
// all zero; returns false after the last.
typedef struct route {
  int position;
  gabidulin_engine engine;
  gabidulin_isa isa;
} route;
bool next_route(route *r);

// NULL if the engine rightly does not serve the field.
gabidulin_plan *open_plan(const samples *s, route r);

// Encodes and decodes a batch of `count`, which goes round the samples from `first` on. The
// buffers have their exact sizes, at odd addresses. Returns whether all was right.
bool check_batch(const samples *s, const gabidulin_plan *plan, size_t first, size_t count);

// A batch of `count`, and the first `singles` samples each alone: on one route, and on all.
void check_route(const samples *s, route r, size_t count, size_t singles);
void check_everywhere(const samples *s, size_t count, size_t singles);

#endif
