// Batches of interleaved, twisted and MV codes, and of ranks. They are private to the Java library.
#ifndef GABIDULIN_FAMILIES_H
#define GABIDULIN_FAMILIES_H

#include "gabidulin.h"

// NativeFamilies.java writes this as longs. job.h has the tasks, and the meaning of the sizes.
typedef struct family_request {
  const gabidulin_plan *plan; // an extended one, for the field, sigma and the points
  void *workspace;
  size_t workspace_bytes;
  size_t task, k, pairs, order, turns, terms;
  size_t count;
  const uint8_t *in;
  uint8_t *out;
  int8_t *ranks;      // for a task that has them
  const uint8_t *eta; // one packed element, for a twisted code
  // NULL, or for the comparison with the Java model: each step writes every word's discrepancies,
  // in a row that has room for MOST_LANES more words.
  uint8_t *trace;
} family_request;

// Returns the status, or else minus the bytes that the workspace must first be given. On any status
// but GABIDULIN_OK nothing is written. The buffers must not overlap.
int64_t gabidulin_request_family(const family_request *r);

// The engine, times 256, plus the instruction set that would take the first words; or minus the
// status. It reads no buffer.
int gabidulin_family_route(const family_request *r);

#endif
