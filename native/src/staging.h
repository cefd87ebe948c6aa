// A checked gabidulin_batch through the kernels.
#ifndef GABIDULIN_STAGING_H
#define GABIDULIN_STAGING_H

#include "plan.h"

// The entries of one word of a batch.
static inline size_t entries_of(const gabidulin_plan *plan, const gabidulin_batch *b) {
  return b->points ? b->pairs : (size_t)plan->size.n + plan->tail;
}

// These take a batch whose sizes have been checked. For `trace`, see binding.c.
size_t staged_workspace_size(const gabidulin_plan *plan, const gabidulin_batch *b);
void decode_staged(const gabidulin_plan *plan, const gabidulin_batch *b, void *workspace,
                   uint8_t *trace);

// The workspace for an augmented code's words, however many.
size_t augmented_workspace_size(const gabidulin_plan *plan);

#endif
