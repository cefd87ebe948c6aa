// Cuts a batch of plain words or messages into the kernels' blocks.
#include "blocks.h"

#include <string.h>

#include "items.h"

// Encoding is a batch without ranks.
typedef struct batch {
  const uint8_t *in;
  uint8_t *out;
  int8_t *ranks;
  size_t in_bytes, out_bytes; // of one word or message
} batch;

INLINE void run_block(const core *c, batch b, void *workspace) {
  if (b.ranks) {
    c->kernel->decode(c, b.in, NULL, b.out, b.ranks, workspace);
  } else {
    c->kernel->encode(c, b.in, b.out, workspace);
  }
}

// Fewer words than lanes go through a block that copies of the first word fill up: zeros would
// widen the range of the lanes' degrees.
static void run_padded(const gabidulin_plan *plan, const core *c, batch b, size_t count,
                       uint8_t *workspace) {
  size_t lanes = c->kernel->lanes;
  uint8_t *in = workspace + plan->kernel_workspace, *out = in + lanes * b.in_bytes;
  int8_t *ranks = b.ranks ? (int8_t *)out + lanes * b.out_bytes : NULL;
  memcpy(in, b.in, count * b.in_bytes);
  repeat_items(in, b.in_bytes, count, lanes);
  run_block(c, (batch){in, out, ranks, b.in_bytes, b.out_bytes}, workspace);
  memcpy(b.out, out, count * b.out_bytes);
  if (ranks) memcpy(b.ranks, ranks, count);
  if (c->size.constant_time) wipe(in, lanes * (b.in_bytes + b.out_bytes + 1));
}

INLINE void run(const gabidulin_plan *plan, batch b, size_t count, uint8_t *workspace) {
  workspace += -(uintptr_t)workspace % WORKSPACE_ALIGNMENT;
  while (count > 0) {
    const core *c = &(count == 1 && !b.ranks ? lone_route(plan) : route_for(plan, count))->core;
    size_t lanes = c->kernel->lanes;
    if (count < lanes) {
      run_padded(plan, c, b, count, workspace);
      count = 0;
    }
    for (; count >= lanes; count -= lanes) {
      if (count >= 2 * lanes) fetch_ahead(b.in + lanes * b.in_bytes, lanes * b.in_bytes);
      run_block(c, b, workspace);
      b.in += lanes * b.in_bytes;
      b.out += lanes * b.out_bytes;
      if (b.ranks) b.ranks += lanes;
    }
    if (c->size.constant_time)
      wipe(workspace, c->kernel->workspace_size(c, 0) - WORKSPACE_ALIGNMENT);
  }
}

void encode_checked(const gabidulin_plan *plan, const uint8_t *messages, size_t count,
                    uint8_t *words, void *workspace) {
  const sizes *size = &plan->size;
  size_t head = size->n * size->bytes, tail = plan->tail * size->bytes;
  run(plan, (batch){messages, words, NULL, size->k * size->bytes, head}, count, workspace);
  for (size_t i = count; tail > 0 && i-- > 0;) {
    memmove(words + i * (head + tail), words + i * head, head);
    memset(words + i * (head + tail) + head, 0, tail);
  }
}

void decode_plain(const gabidulin_plan *plan, const uint8_t *words, size_t count, uint8_t *messages,
                  int8_t *ranks, void *workspace) {
  const sizes *size = &plan->size;
  batch b = {words, messages, ranks, size->n * size->bytes, size->k * size->bytes};
  run(plan, b, count, workspace);
}
