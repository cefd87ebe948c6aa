// The Java binding's way in; not part of the public interface. JNA pays about 20 ns for each
// argument, which counts when a call decodes one word, so the arguments travel in memory.
#include "batch.h"
#include "cpu.h"
#include "plan.h"
#include "rows/rows.h"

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

// BatchCall.java writes this as longs too.
typedef struct batch_request {
  const gabidulin_plan *plan;
  void *workspace;
  size_t workspace_bytes;
  gabidulin_batch batch;
} batch_request;

// Returns the status, or else minus the bytes that the workspace must first be given.
GABIDULIN_EXPORT int64_t gabidulin_request_batch(const batch_request *r) {
  size_t needed = gabidulin_batch_workspace_size(r->plan, &r->batch);
  if (needed > r->workspace_bytes) return -(int64_t)needed;
  return gabidulin_decode_batch(r->plan, &r->batch, r->workspace);
}

// NativeRowEngines.java writes this as longs. The steps lie at the start of the memory.
typedef struct rows_request {
  size_t count, path;
  const rows_tables *tables;
  void *memory;
} rows_request;

GABIDULIN_EXPORT void gabidulin_request_rows(const rows_request *r) {
  gabidulin_rows_run((int)r->path, r->tables, r->memory, r->memory, (int)r->count);
}

// For the comparison with the Java model. Each step on a value or a pair writes Gamma and Delta for
// every word, in a row that has room for MOST_LANES more words.
GABIDULIN_EXPORT gabidulin_status gabidulin_trace_batch(const gabidulin_plan *plan,
                                                        const gabidulin_batch *batch,
                                                        void *workspace, uint8_t *trace) {
  return decode_batch(plan, batch, workspace, trace);
}

// The memory that a plan holds, which Java's collector cannot see.
GABIDULIN_EXPORT size_t gabidulin_plan_bytes(const gabidulin_plan *plan) {
  return sizeof *plan + plan->memory.bytes;
}
