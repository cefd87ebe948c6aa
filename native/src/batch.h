// Between the calls of the interface, which check their buffers, and the kernels' blocks.
#ifndef GABIDULIN_BATCH_H
#define GABIDULIN_BATCH_H

#include "plan.h"

static inline bool overlap(const void *a, size_t a_bytes, const void *b, size_t b_bytes) {
  return (uintptr_t)a - (uintptr_t)b < b_bytes || (uintptr_t)b - (uintptr_t)a < a_bytes;
}

// Copies a struct that can grow, and starts with its size. What the caller's lacks is zero. Returns
// false if it is shorter than `least`, or uses a field that this library does not know.
bool read_growing(void *copy, size_t size, size_t least, const void *given);

// These take checked buffers, and a workspace of plan->workspace bytes. The codewords have the
// plan's tail, and the plain words do not.
void encode_checked(const gabidulin_plan *plan, const uint8_t *messages, size_t count,
                    uint8_t *words, void *workspace);
void decode_plain(const gabidulin_plan *plan, const uint8_t *words, size_t count, uint8_t *messages,
                  int8_t *ranks, void *workspace);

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

// gabidulin_decode_batch, with a trace or NULL.
gabidulin_status decode_batch(const gabidulin_plan *plan, const gabidulin_batch *given,
                              void *workspace, uint8_t *trace);

#endif
