// Batches of every kind that gabidulin_decode_batch takes, with the model's answers.
#ifndef GABIDULIN_TEST_CASES_H
#define GABIDULIN_TEST_CASES_H

#include "samples.h"

typedef struct shape {
  size_t tail, pairs, values, locations;
  bool missing, syndromes, errors, constant_time, extended;
} shape;

typedef enum part {
  WORDS_IN, // or syndromes
  POINTS_IN,
  VALUES_IN,
  LOCATIONS_IN,
  MISSING_IN,
  MESSAGES_OUT,
  ERRORS_OUT,
  RANKS_OUT,
  PARTS
} part;

// A part that the shape lacks has no bytes, and is NULL.
typedef struct cases {
  const samples *code;
  shape shape;
  size_t count, bytes[PARTS]; // of one word's item
  uint8_t *parts[PARTS];
} cases;

number any_element(const model *z, uint64_t (*draw)(void));

// Words with damage on both sides of the guarantee. `draw` makes every choice.
cases cases_new(const samples *code, shape kind, size_t count, uint64_t (*draw)(void));

// A copy of `count` cases, which goes round from `first` on, in buffers of their exact sizes. Its
// outputs hold 0xa5.
cases cases_to_decode(const cases *all, size_t first, size_t count);

void cases_free(cases *c);

gabidulin_batch batch_of(const cases *c);

gabidulin_status open_plan_for(const cases *c, route r, gabidulin_plan **plan);

// Whether a copy has the answers of its originals, and their inputs still.
bool has_answers(const cases *copy, const cases *all, size_t first);

// Decodes such a copy, and returns whether all was right.
bool check_cases(const cases *all, const gabidulin_plan *plan, size_t first, size_t count);

#endif
