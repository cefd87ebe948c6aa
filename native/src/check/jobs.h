// The known-answer checks of the kernel on rows. Each runs a few short words over the code's field,
// with all lanes in use. The core must be for the same field and sigma.
#ifndef GABIDULIN_CHECK_JOBS_H
#define GABIDULIN_CHECK_JOBS_H

#include "core.h"

// Encoding and decoding on pairs.
bool pairs_answer_rightly(const code *c, const core *made, arena *memory);

// The tasks of interleaved, twisted and MV codes.
bool families_answer_rightly(const code *c, const core *made, arena *memory);

#endif
