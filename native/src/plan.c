#include "plan.h"

#include <stdlib.h>

#include "arguments.h"
#include "check/check.h"
#include "cost.h"
#include "cpu.h"
#include "kernel/job.h"
#include "plan/build.h"

typedef struct offer {
  const variant *variant;
  estimate cost;
} offer;

static double cycles_for_word(const offer *o) { return o->cost.cycles / o->variant->kernel->lanes; }

static int by_cycles_for_word(const void *a, const void *b) {
  return (cycles_for_word(a) > cycles_for_word(b)) - (cycles_for_word(a) < cycles_for_word(b));
}

// A candidate that is dearer for each word is worth a core only if its block is cheaper, or if it
// is the first with one lane. Returns false as soon as a core fails its check.
static bool make_routes(gabidulin_plan *plan, const code *c, const variant **candidates, int count,
                        arena *scratch) {
  offer offers[MAX_CANDIDATES];
  for (int i = 0; i < count; i++) {
    offers[i] = (offer){candidates[i], estimate_cost(candidates[i], &c->size)};
  }
  qsort(offers, count, sizeof *offers, by_cycles_for_word);
  builder *builders[ARITHMETICS] = {0};
  examination exam = {.code = c, .scratch = scratch};
  size_t most_lanes = 0;
  for (const offer *o = offers; o < offers + count; o++) {
    route *r = plan->routes + plan->route_count;
    const kernel *k = o->variant->kernel;
    bool is_first_alone = k->lanes == 1 && r > plan->routes && r[-1].core.kernel->lanes > 1;
    if (r > plan->routes && o->cost.cycles >= r[-1].cycles && !is_first_alone) continue;
    if (r > plan->routes && r[-1].core.kernel->lanes == 1 && k->lanes > 1) continue;
    r->variant = o->variant;
    r->cycles = o->cost.cycles;
    builder **b = &builders[k->arithmetic];
    if (!*b) *b = builder_new(c, k->arithmetic, &plan->memory, scratch);
    r->core = builder_core(*b, k, c->is_on_rows ? (butterfly_use){0} : o->cost.butterflies);
    if (!core_passes(&exam, r->variant, &r->core, *b)) return false;
    plan->route_count++;
    if (c->is_on_rows) continue;
    size_t needed = k->workspace_size(&r->core, 0);
    if (needed > plan->kernel_workspace) plan->kernel_workspace = needed;
    most_lanes = max((int)most_lanes, k->lanes);
  }
  size_t padded_block = most_lanes * ((c->size.n + c->size.k) * c->size.bytes + 1);
  plan->workspace = WORKSPACE_ALIGNMENT + plan->kernel_workspace + padded_block;
  return true;
}

static const uint8_t *keep_packed(gabidulin_plan *plan, const element *entries, const sizes *size) {
  uint8_t *packed = arena_array(&plan->memory, size->n, size->bytes);
  for (int i = 0; i < size->n * size->bytes; i++) {
    packed[i] = element_byte(entries + i / size->bytes, i % size->bytes);
  }
  return packed;
}

static void keep_code(gabidulin_plan *plan, const code *c, int tail) {
  plan->size = c->size;
  plan->tail = tail;
  plan->is_on_rows = c->is_on_rows;
  plan->field = c->field;
  plan->points = keep_packed(plan, c->points, &c->size);
  if (!c->is_on_rows)
    plan->dual_points = keep_packed(plan, c->maps[MAP_SPECTRUM].entries, &c->size);
}

static gabidulin_status heed_options(code *c, const gabidulin_options *options) {
  if (options->constant_time && options->variable_time) return GABIDULIN_BAD_ARGUMENT;
  if (options->tail > GABIDULIN_MOST_ENTRIES) return GABIDULIN_TOO_LARGE;
  bool is_for_secrets = options->tail || options->extended;
  c->size.constant_time =
      IS_SMALL || options->constant_time || (is_for_secrets && !options->variable_time);
  job word = {.k = c->size.k, .pairs = c->size.n, .order = 1, .values = (int)options->tail};
  return highest_rank(&word, c->size.m) > MOST_RANK ? GABIDULIN_TOO_LARGE : GABIDULIN_OK;
}

static gabidulin_status complete(gabidulin_plan *plan, const gabidulin_code *given,
                                 const gabidulin_options *options, arena *scratch) {
  code c;
  const variant *candidates[MAX_CANDIDATES];
  int count = 0;
  gabidulin_status status = code_check(&c, given, options->extended);
  if (!status) status = heed_options(&c, options);
  if (!status) status = find_candidates(candidates, &count, options->engine, options->cap, &c.size);
  if (!status) status = code_complete(&c, given->points, scratch);
  // A kernel that has failed is no candidate in the next round.
  while (!status && !make_routes(plan, &c, candidates, count, scratch)) {
    arena_free(&plan->memory);
    *plan = (gabidulin_plan){.memory = plan->memory};
    status = find_candidates(candidates, &count, options->engine, options->cap, &c.size);
  }
  if (!status) keep_code(plan, &c, (int)options->tail);
  return status;
}

static gabidulin_status complete_within_memory(gabidulin_plan *plan, const gabidulin_code *given,
                                               const gabidulin_options *options, arena *scratch) {
  jmp_buf out_of_memory;
  plan->memory.out_of_memory = scratch->out_of_memory = &out_of_memory;
  gabidulin_status status;
  if (setjmp(out_of_memory) == 0) {
    status = complete(plan, given, options, scratch);
  } else {
    status = GABIDULIN_OUT_OF_MEMORY;
  }
  plan->memory.out_of_memory = scratch->out_of_memory = NULL;
  return status;
}

GABIDULIN_EXPORT gabidulin_status gabidulin_plan_create(const gabidulin_code *code,
                                                        gabidulin_engine engine, gabidulin_isa cap,
                                                        gabidulin_plan **plan) {
  gabidulin_options options = {.size = sizeof options, .engine = engine, .cap = cap};
  return gabidulin_plan_create_with(code, &options, plan);
}

GABIDULIN_EXPORT gabidulin_status gabidulin_plan_create_with(const gabidulin_code *code,
                                                             const gabidulin_options *options,
                                                             gabidulin_plan **plan) {
  // The struct as it was first released ends with this field.
  enum { LEAST_OPTIONS = offsetof(gabidulin_options, tail) + sizeof(size_t) };
  if (!plan) return GABIDULIN_BAD_ARGUMENT;
  *plan = NULL;
  gabidulin_options known;
  if (!code || !code->modulus || !options ||
      !read_growing(&known, sizeof known, LEAST_OPTIONS, options))
    return GABIDULIN_BAD_ARGUMENT;
  gabidulin_plan *made = calloc(1, sizeof *made);
  if (!made) return GABIDULIN_OUT_OF_MEMORY;
  arena scratch = {0};
  gabidulin_status status = complete_within_memory(made, code, &known, &scratch);
  arena_free(&scratch);
  if (status) {
    gabidulin_plan_free(made);
  } else {
    *plan = made;
  }
  return status;
}

GABIDULIN_EXPORT void gabidulin_plan_free(gabidulin_plan *plan) {
  if (plan) arena_free(&plan->memory);
  free(plan);
}

GABIDULIN_EXPORT gabidulin_engine gabidulin_plan_engine(const gabidulin_plan *plan, size_t count) {
  return plan ? route_for(plan, count)->variant->engine : GABIDULIN_ENGINE_AUTO;
}

GABIDULIN_EXPORT gabidulin_isa gabidulin_plan_isa(const gabidulin_plan *plan, size_t count) {
  return plan ? route_for(plan, count)->variant->isa : GABIDULIN_ISA_BEST;
}
