// Words of a code whose messages and ranks are known from the way that they were made, in scalar
// arithmetic, and the comparison of a kernel's results with them.
#ifndef GABIDULIN_ANSWERS_H
#define GABIDULIN_ANSWERS_H

#include "core.h"

// Heavier errors would only take the same loops round more often.
enum { HIGHEST_KNOWN_RANK = 4 };

typedef struct answers answers;

answers *answers_new(const code *c, arena *memory);

// How many blocks the known words make.
int blocks_of_answers(const kernel *k);

// Encodes and decodes every known word, with all lanes in use. The core must be for the same code.
bool answers_rightly(const core *c, const answers *known, arena *memory);

#endif
