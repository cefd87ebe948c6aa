// A call in constant time leaves nothing on the stack or in the workspace that depends on a secret.
#include <stdlib.h>
#include <string.h>

#include "compiler.h"
#include "support/cases.h"
#include "support/harness.h"
#include "support/traces.h"

enum { WORDS = 3 };

typedef struct scene {
  const cases *all;
  cases copy;
  gabidulin_batch batch;
  const gabidulin_plan *plan;
  void *workspace;
  uint8_t *codewords;
  bool is_malformed;
  gabidulin_status status;
} scene;

static void prepare(void *state, int secret) {
  scene *s = state;
  for (part p = 0; p < PARTS; p++) {
    size_t bytes = WORDS * s->all->bytes[p];
    if (bytes) memcpy(s->copy.parts[p], s->all->parts[p] + secret * bytes, bytes);
  }
  if (s->is_malformed) s->copy.parts[WORDS_IN][s->all->code->model.bytes - 1] |= 128;
}

static void decode_batch(void *state) {
  scene *s = state;
  s->status = gabidulin_decode_batch(s->plan, &s->batch, s->workspace);
}

static void decode(void *state) {
  scene *s = state;
  const gabidulin_batch *b = &s->batch;
  s->status = gabidulin_decode(s->plan, b->words, b->count, b->messages, b->ranks, s->workspace);
}

static void encode(void *state) {
  scene *s = state;
  const gabidulin_batch *b = &s->batch;
  s->status = b->points
                  ? gabidulin_encode_with_points(s->plan, b->points, b->messages, b->count,
                                                 s->codewords, s->workspace)
                  : gabidulin_encode(s->plan, b->messages, b->count, s->codewords, s->workspace);
}

static traces watch(const cases *all, const gabidulin_plan *plan, void (*call)(void *),
                    bool is_malformed) {
  scene s = {all, cases_to_decode(all, 0, WORDS), .plan = plan, .is_malformed = is_malformed};
  s.batch = batch_of(&s.copy);
  size_t bytes = call == decode_batch ? gabidulin_batch_workspace_size(plan, &s.batch)
                                      : gabidulin_workspace_size(plan);
  s.workspace = allocate(bytes);
  s.codewords = allocate(WORDS * all->bytes[WORDS_IN]);
  traces found = traces_of((watched_call){prepare, call, &s, s.workspace, bytes});
  EXPECT(s.status == (is_malformed ? GABIDULIN_SPARE_BITS : GABIDULIN_OK), "status %d", s.status);
  free(s.workspace);
  free(s.codewords);
  cases_free(&s.copy);
  return found;
}

static void check(const samples *s, shape kind, void (*first)(void *), void (*second)(void *)) {
  static size_t turn;
  kind.constant_time = true;
  cases all = cases_new(s, kind, 2 * WORDS, next_random);
  for (route r = {0}; next_route(&r);) {
    gabidulin_plan *plan;
    bool is_slow = s->model.bits > 64 && r.engine == GABIDULIN_ENGINE_NORMAL;
    if (is_slow || (is_brief() && turn++ % 7) ||
        open_plan_for(&all, r, &plan) == GABIDULIN_UNSUPPORTED_FIELD)
      continue;
    for (int i = 0; i < 2; i++) {
      traces left =
          watch(&all, plan, i ? second : first, i && second == first && s->model.bits % 8);
      EXPECT(!left.on_stack && !left.in_workspace,
             "engine %d, isa %d, %d bits, call %d: %zu and %zu bytes", r.engine, r.isa,
             s->model.bits, i, left.on_stack, left.in_workspace);
    }
    gabidulin_plan_free(plan);
  }
  cases_free(&all);
}

static void nothing_of_a_secret_is_left(void) {
  static const parameters CODES[] = {
      {1, 8, 8, 2, 1, 0}, {1, 13, 12, 1, 1, 1}, {1, 64, 9, 3, 3, 0}, {1, 67, 7, 1, 1, 0}};
  EACH(parameters, p, CODES) {
    samples *s = samples_of_code(*p, 0, 1);
    check(s, (shape){.tail = 0}, decode, encode);
    check(s, (shape){.syndromes = true, .errors = true}, decode_batch, decode_batch);
    check(s, (shape){.pairs = p->n, .tail = 4, .errors = true}, decode_batch, encode);
    samples_free(s);
  }
}

static void a_call_in_variable_time_leaves_both_kinds_of_trace(void) {
  samples *s = samples_of_code((parameters){1, 67, 7, 1, 1, 0}, 0x27, 1);
  cases all = cases_new(s, (shape){.tail = 3}, 2 * WORDS, next_random);
  gabidulin_plan *plan;
  open_plan_for(&all, (route){.engine = GABIDULIN_ENGINE_CLMUL}, &plan);
  traces left = watch(&all, plan, decode, false);
  EXPECT((left.on_stack || !can_watch_the_stack()) && left.in_workspace, "%zu and %zu bytes",
         left.on_stack, left.in_workspace);
  gabidulin_plan_free(plan);
  cases_free(&all);
  samples_free(s);
}

int main(void) {
  RUN(nothing_of_a_secret_is_left);
  if (!IS_SMALL) RUN(a_call_in_variable_time_leaves_both_kinds_of_trace);
  return end_tests();
}
