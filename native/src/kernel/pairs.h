// What the kernel on pairs is given: one block of words, each with its own pairs (x, y).
#ifndef GABIDULIN_PAIRS_H
#define GABIDULIN_PAIRS_H

#include "compiler.h"
#include "core.h"

// Each array has one packed item for each lane.
typedef struct pair_block {
  int pairs, values;
  const uint8_t *x, *y;
  const uint8_t *known; // values a, each of which stands for the pair (0, a)
  bool known_are_error; // whether they count in the rank, as an augmented word's tail does
  uint8_t *messages;
  int8_t *ranks;
  uint8_t *trace; // NULL, or where each lane's Gamma and Delta go, `trace_step` bytes on each step
  size_t trace_step;
} pair_block;

// The highest degree of a denominator that can succeed. The first row's degree never passes the
// rank of the points.
static inline int highest_degree(const sizes *size, int pairs, int values) {
  return max(0, min((pairs + values - size->k) / 2, min(size->m, pairs) - size->k));
}

// An arithmetic takes the room that it needs from the length and the radius, so the kernel on pairs
// runs on a copy of the core in which those two cover its arrays.
static inline core core_for_pairs(const core *c, int pairs, int values) {
  core shaped = *c;
  shaped.size.radius = highest_degree(&c->size, pairs, values);
  shaped.size.n = max(pairs + values, c->size.k + shaped.size.radius + 2);
  return shaped;
}

#endif
