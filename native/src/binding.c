// The Java binding's way in; not part of the public interface. JNA pays about 20 ns for each
// argument, which counts when a call decodes one word, so the arguments travel in memory.
#include "cpu.h"
#include "plan.h"

// Workspace.java writes this as six longs.
typedef struct request {
  const gabidulin_plan *plan;
  void *workspace;
  uint8_t *words;
  uint8_t *messages;
  int8_t *ranks;
  size_t count;
} request;

GABIDULIN_EXPORT gabidulin_status gabidulin_request_encode(const request *r) {
  return gabidulin_encode(r->plan, r->messages, r->count, r->words, r->workspace);
}

GABIDULIN_EXPORT gabidulin_status gabidulin_request_decode(const request *r) {
  return gabidulin_decode(r->plan, r->words, r->count, r->messages, r->ranks, r->workspace);
}

// The memory that a plan holds, which Java's collector cannot see.
GABIDULIN_EXPORT size_t gabidulin_plan_bytes(const gabidulin_plan *plan) {
  return sizeof *plan + plan->memory.bytes;
}
