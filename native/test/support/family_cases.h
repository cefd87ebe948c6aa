// Batches for gabidulin_request_family, and what the model can tell of their answers.
#ifndef GABIDULIN_TEST_FAMILY_CASES_H
#define GABIDULIN_TEST_FAMILY_CASES_H

#include "families.h"
#include "kernel/job.h"
#include "samples.h"

typedef struct family_cases {
  const samples *code;
  family_request request;     // with its buffers, but no plan and no workspace
  size_t in_bytes, out_bytes; // of one word
  uint8_t *expected;
  bool *is_certain; // whether a word's answer is known from its making
} family_cases;

// Every other word of a decoding task lies within the radius. `draw` makes every choice.
family_cases family_cases_new(const samples *code, task what, int order, size_t count,
                              uint64_t (*draw)(void));

void family_cases_free(family_cases *c);

// Runs them in a workspace of the exact size, at an odd address.
gabidulin_status run_family(const family_cases *c, const gabidulin_plan *plan);

// Whether the certain answers are right, and all are those of the portable kernel for one word.
bool has_family_answers(const family_cases *c);

gabidulin_status open_family_plan(const samples *code, route r, bool constant_time,
                                  gabidulin_plan **plan);

#endif
