// The known-answer check of the kernel on pairs.
#ifndef GABIDULIN_CHECK_PAIRS_H
#define GABIDULIN_CHECK_PAIRS_H

#include "core.h"

// Decodes a few short words over the code's field, with all lanes in use. The core must be for the
// same field and sigma.
bool pairs_answer_rightly(const code *c, const core *made, arena *memory);

#endif
