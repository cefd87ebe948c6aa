// A checked gabidulin_batch through the kernels, and the packed arrays of a block.
#ifndef GABIDULIN_STAGING_H
#define GABIDULIN_STAGING_H

#include "kernel/job.h"
#include "plan.h"

static inline uint8_t *aligned(void *workspace) {
  return (uint8_t *)workspace + -(uintptr_t)workspace % WORKSPACE_ALIGNMENT;
}

static inline uint8_t *take_bytes(uintptr_t *next, size_t bytes) {
  uintptr_t first = *next;
  *next += bytes;
  return (uint8_t *)first; // NOLINT(performance-no-int-to-ptr): measuring starts from address 0
}

// The points of one word of a batch, and its entries.
static inline size_t points_of(const gabidulin_plan *plan, const gabidulin_batch *b) {
  return b->points ? b->pairs : (size_t)plan->size.n;
}

static inline size_t entries_of(const gabidulin_plan *plan, const gabidulin_batch *b) {
  return points_of(plan, b) + plan->tail;
}

// The sizes of its decoding on pairs. The tail of an augmented word is pure error, so its entries
// are known values.
static inline job job_of(const gabidulin_plan *plan, const gabidulin_batch *b) {
  return (job){DECODE_PAIRS,
               .k = plan->size.k,
               .pairs = (int)points_of(plan, b),
               .order = 1,
               .values = (int)b->value_count + plan->tail,
               .known_are_error = plan->tail > 0};
}

// These take a batch whose sizes have been checked. For `trace`, see binding.c.
size_t staged_workspace_size(const gabidulin_plan *plan, const gabidulin_batch *b);
void decode_staged(const gabidulin_plan *plan, const gabidulin_batch *b, void *workspace,
                   uint8_t *trace);

// The workspace of the calls that take no gabidulin_batch, for a plan that decodes on pairs.
size_t pairs_workspace_size(const gabidulin_plan *plan, size_t count);

// Encodes on the kernel on rows. `points` has n for each word, or is NULL for the plan's.
void encode_staged(const gabidulin_plan *plan, const uint8_t *points, const uint8_t *messages,
                   size_t count, uint8_t *words, void *workspace);

#endif
