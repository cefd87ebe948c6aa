// The checks of a gabidulin_batch.
#ifndef GABIDULIN_BATCH_H
#define GABIDULIN_BATCH_H

#include "gabidulin.h"

// gabidulin_decode_batch, with a trace or NULL.
gabidulin_status decode_batch(const gabidulin_plan *plan, const gabidulin_batch *given,
                              void *workspace, uint8_t *trace);

#endif
