// What a cryptosystem needs: extended codes, a fresh key's points, and its parameter sets.
#include <stdlib.h>
#include <string.h>

#include "compiler.h"
#include "support/cases.h"
#include "support/harness.h"

// The case's own points become the plan's.
static void check_extended(const cases *one, route r) {
  gabidulin_code code = one->code->code;
  code.n = one->shape.pairs;
  code.points = one->parts[POINTS_IN];
  gabidulin_options options = {sizeof options, r.engine, r.isa, .tail = one->shape.tail,
                               .extended = 1};
  gabidulin_plan *plan;
  gabidulin_status status = gabidulin_plan_create_with(&code, &options, &plan);
  if (status == GABIDULIN_UNSUPPORTED_FIELD || !EXPECT(!status, "status %d", status)) return;
  cases fixed = *one;
  fixed.shape.pairs = fixed.bytes[POINTS_IN] = 0;
  fixed.parts[POINTS_IN] = NULL;
  EXPECT(check_cases(&fixed, plan, 0, 1) && check_cases(&fixed, plan, 0, 3),
         "engine %d, isa %d, m %u", r.engine, r.isa, code.m);
  gabidulin_plan_free(plan);
}

static void an_extended_code_decodes_as_in_the_model(void) {
  static const parameters CODES[] = {{1, 8, 8, 2, 1, 0}, {2, 5, 5, 2, 2, 0}, {1, 24, 9, 1, 1, 0}};
  size_t turn = 0;
  EACH(parameters, p, CODES) {
    samples *s = samples_of_code(*p, 0, 1);
    for (route r = {0}; next_route(&r);) {
      cases one = cases_new(s, (shape){.pairs = p->m + 5, .tail = turn++ % 2, .errors = true}, 1,
                            next_random);
      if (!is_brief() || turn % 3 == 0) check_extended(&one, r);
      cases_free(&one);
    }
    samples_free(s);
  }
}

static gabidulin_status status_of(const char *points, uint32_t e, uint32_t systematic,
                                  gabidulin_options options) {
  gabidulin_code code = {e, 4 / e,      strlen(points),          2,
                         1, systematic, (const uint8_t *)"\x13", (const uint8_t *)points};
  gabidulin_plan *plan;
  options.size = sizeof options;
  gabidulin_status status = gabidulin_plan_create_with(&code, &options, &plan);
  gabidulin_plan_free(plan);
  return status;
}

static void points_may_be_dependent_only_by_request_and_must_carry_the_message(void) {
  gabidulin_options plain = {0}, extended = {.extended = 1};
  EXPECT(status_of("\1\2\3", 1, 0, plain) == GABIDULIN_DEPENDENT_POINTS, "dependent");
  EXPECT(status_of("\1\2\3\4\5", 1, 0, plain) == GABIDULIN_BAD_SIZE, "more than m");
  EXPECT(status_of("\1\2\3\4\5", 1, 1, extended) == GABIDULIN_OK, "by request");
  EXPECT(status_of("\3\3\3", 1, 0, extended) == GABIDULIN_DEPENDENT_POINTS, "a rank below k");
  EXPECT(status_of("\1\6\7", 2, 0, extended) == GABIDULIN_DEPENDENT_POINTS, "all in GF(4)");
  EXPECT(status_of("\1\6\2", 2, 0, extended) == GABIDULIN_OK, "one outside GF(4)");
  EXPECT(status_of("\1\6\2", 2, 1, extended) == GABIDULIN_DEPENDENT_POINTS, "systematic");
  gabidulin_options both = {.constant_time = 1, .variable_time = 1};
  EXPECT(status_of("\1\2", 1, 0, both) == GABIDULIN_BAD_ARGUMENT, "both kinds of time");
}

// Known locations are the one thing that constant time refuses, so they show it.
static void an_extended_plan_runs_in_constant_time_unless_that_is_declined(void) {
  samples *s = samples_of_code((parameters){1, 7, 7, 2, 1, 0}, 3, 1);
  cases all = cases_new(s, (shape){.locations = 1}, 1, next_random);
  for (size_t declined = 0; declined < 2; declined++) {
    gabidulin_options options = {sizeof options, .extended = 1, .variable_time = declined};
    gabidulin_plan *plan;
    gabidulin_plan_create_with(&s->code, &options, &plan);
    EXPECT(check_cases(&all, plan, 0, 1) == (declined && !IS_SMALL), "declined: %zu", declined);
    gabidulin_plan_free(plan);
  }
  cases_free(&all);
  samples_free(s);
}

// The points are the powers of alpha, mixed. Entry i of the error is the power i % rank, so that
// the tail shows as much of it as it can.
static void round_trip(const samples *s, const gabidulin_plan *plan, size_t tail, int rank) {
  const model *z = &s->model;
  size_t bytes = z->bytes, length = z->n + tail;
  uint8_t *points = allocate(z->n * bytes), *word = allocate(length * bytes);
  uint8_t *error = allocate(length * bytes), *found = allocate(length * bytes);
  uint8_t sent[4 * MOST_BYTES], message[sizeof sent];
  number f[4], mixer = any_element(z, next_random);
  for (int i = 0; i < z->k; i++)
    model_write(sent + i * bytes, z->bytes, f[i] = any_element(z, next_random));
  for (int i = 0; i < z->n; i++)
    model_write(points + i * bytes, z->bytes, model_multiply(z, mixer, z->points[i]));
  void *workspace = allocate(gabidulin_workspace_size(plan));
  EXPECT(!gabidulin_encode_with_points(plan, points, sent, 1, word, workspace), "encoding");
  number last = model_evaluate(z, f, z->k, model_read(points + (z->n - 1) * bytes, z->bytes));
  EXPECT(model_is_zero(model_add(last, model_read(word + (z->n - 1) * bytes, z->bytes))),
         "the codeword");
  for (size_t i = 0; i < length; i++) error[i * bytes + i % rank / 8] = 1 << i % rank % 8;
  for (size_t i = 0; i < length * bytes; i++) word[i] ^= error[i];
  int8_t byte;
  gabidulin_batch batch = {
      sizeof batch,  1, word, .points = points, .pairs = z->n, .messages = message, .errors = found,
      .ranks = &byte};
  EXPECT(gabidulin_batch_workspace_size(plan, &batch) <= gabidulin_workspace_size(plan),
         "one workspace");
  EXPECT(!gabidulin_decode_batch(plan, &batch, workspace) && (uint8_t)byte == rank, "rank %d",
         rank);
  EXPECT(memcmp(message, sent, z->k * bytes) == 0 && memcmp(found, error, length * bytes) == 0,
         "m %d", z->m);
  free(points);
  free(word);
  free(error);
  free(found);
  free(workspace);
}

static void fresh_keys_of_real_schemes_need_no_new_plan(void) {
  static const struct scheme {
    parameters code;
    uint64_t modulus_tail;
    size_t tail;
    int rank;
  } SCHEMES[] = {{{1, 43, 43, 3, 1, 0}, 0x59, 61, 40},
                 {{1, 67, 67, 4, 1, 0}, 0x27, 54, 58},
                 {{1, 127, 113, 3, 1, 0}, 0x03, 0, 55},
                 {{1, 181, 181, 4, 1, 0}, 0xc3, 218, 168}};
  for (const struct scheme *z = SCHEMES; z < SCHEMES + (is_brief() ? 2 : 4); z++) {
    samples *s = samples_of_code(z->code, z->modulus_tail, 0);
    for (gabidulin_isa cap = GABIDULIN_ISA_PORTABLE; cap <= GABIDULIN_ISA_NEON; cap++) {
      if (gabidulin_why_unavailable(GABIDULIN_ENGINE_CLMUL, cap)) continue;
      gabidulin_options options = {sizeof options, GABIDULIN_ENGINE_CLMUL, cap, .tail = z->tail,
                                   .extended = !z->tail};
      gabidulin_plan *plan;
      if (!EXPECT(!gabidulin_plan_create_with(&s->code, &options, &plan), "the plan")) continue;
      round_trip(s, plan, z->tail, z->rank);
      round_trip(s, plan, z->tail, 1);
      gabidulin_plan_free(plan);
    }
    samples_free(s);
  }
}

int main(void) {
  RUN(an_extended_code_decodes_as_in_the_model);
  RUN(points_may_be_dependent_only_by_request_and_must_carry_the_message);
  RUN(an_extended_plan_runs_in_constant_time_unless_that_is_declined);
  RUN(fresh_keys_of_real_schemes_need_no_new_plan);
  return end_tests();
}
