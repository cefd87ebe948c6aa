// Which kernels this build has, which of them this CPU runs, and what each is expected to cost.
#ifndef GABIDULIN_DISPATCH_H
#define GABIDULIN_DISPATCH_H

#include "check/verdict.h"
#include "core.h"

typedef struct variant {
  const kernel *kernel;
  gabidulin_engine engine;
  gabidulin_isa isa;
  unsigned needs; // CPU features
  int least_bits, most_bits, least_length;
} variant;

enum { MAX_CANDIDATES = 6 };

// Lists the variants to choose from: for each engine asked for, its widest usable one for batches,
// and the one for a few words if it has one. Fails if there is none.
gabidulin_status find_candidates(const variant *found[MAX_CANDIDATES], int *count,
                                 gabidulin_engine engine, gabidulin_isa cap, const sizes *size);

// A failure stops the whole of that engine on that instruction set from being a candidate.
verdict *verdict_on(const variant *v);

// The answer of gabidulin_why_unavailable. `why_fails` checks a variant that the CPU can run.
const char *why_no_variant(gabidulin_engine engine, gabidulin_isa isa,
                           const char *(*why_fails)(const variant *v));

#endif
