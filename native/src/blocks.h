// Plain words and messages through the kernels, whatever their count.
#ifndef GABIDULIN_BLOCKS_H
#define GABIDULIN_BLOCKS_H

#include "plan.h"

// These take checked buffers, and a workspace of plan->workspace bytes. The codewords have the
// plan's tail, and the plain words do not.
void encode_checked(const gabidulin_plan *plan, const uint8_t *messages, size_t count,
                    uint8_t *words, void *workspace);
void decode_plain(const gabidulin_plan *plan, const uint8_t *words, size_t count, uint8_t *messages,
                  int8_t *ranks, void *workspace);

#endif
