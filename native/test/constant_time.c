// Runs under Valgrind's Memcheck. Secrets are marked as undefined, so that Memcheck reports every
// branch and every address that depends on them.
#include <stdlib.h>
#include <valgrind/memcheck.h>

#include "plan/linear.h"
#include "support/cases.h"
#include "support/family_cases.h"
#include "support/harness.h"

// The planted leak: a change of basis that looks the secret up in a table.
static bool is_leak_planted;

element __real_linear_map_apply_evenly(const linear_map *map, element a);
element __wrap_linear_map_apply_evenly(const linear_map *map, element a) {
  return is_leak_planted ? linear_map_apply(map, a) : __real_linear_map_apply_evenly(map, a);
}

// Every bit of each item but the spare ones, of which the status may tell.
static void mark_secret(uint8_t *packed, size_t bytes, size_t item_bits) {
  if (!packed) return;
  size_t item_bytes = (item_bits + 7) / 8;
  uint8_t *undefined = allocate(bytes);
  for (size_t i = 0; i < bytes; i++) {
    undefined[i] = (i + 1) % item_bytes ? 0xff : 0xff >> (8 * item_bytes - item_bits);
  }
  EXPECT(VALGRIND_SET_VBITS(packed, undefined, bytes) == 1, "this must run under Memcheck");
  free(undefined);
}

static unsigned reports_in_decoding(const cases *all, const gabidulin_plan *plan, size_t count) {
  const model *z = &all->code->model;
  cases copy = cases_to_decode(all, 0, count);
  for (part p = 0; p < MESSAGES_OUT; p++) {
    mark_secret(copy.parts[p], count * copy.bytes[p], p == MISSING_IN ? z->n : z->bits);
  }
  gabidulin_batch batch = batch_of(&copy);
  bool is_released_call = !all->shape.errors && !all->shape.pairs && !all->shape.missing;
  void *workspace = allocate(is_released_call ? gabidulin_workspace_size(plan)
                                              : gabidulin_batch_workspace_size(plan, &batch));
  unsigned before = VALGRIND_COUNT_ERRORS;
  gabidulin_status status =
      is_released_call
          ? gabidulin_decode(plan, batch.words, count, batch.messages, batch.ranks, workspace)
          : gabidulin_decode_batch(plan, &batch, workspace);
  if (is_released_call && !status) {
    uint8_t *words = allocate(count * copy.bytes[WORDS_IN]);
    mark_secret(batch.messages, count * copy.bytes[MESSAGES_OUT], z->bits);
    status = gabidulin_encode(plan, batch.messages, count, words, workspace);
    free(words);
  }
  if (all->shape.pairs == (size_t)z->n && !status) {
    void *room = allocate(gabidulin_workspace_size(plan));
    uint8_t *words = allocate(count * copy.bytes[WORDS_IN]);
    mark_secret(batch.messages, count * copy.bytes[MESSAGES_OUT], z->bits);
    status = gabidulin_encode_with_points(plan, batch.points, batch.messages, count, words, room);
    free(words);
    free(room);
  }
  EXPECT(status == GABIDULIN_OK, "%s", gabidulin_status_text(status));
  unsigned reports = VALGRIND_COUNT_ERRORS - before;
  for (part p = 0; p < PARTS; p++) VALGRIND_MAKE_MEM_DEFINED(copy.parts[p], count * copy.bytes[p]);
  EXPECT(has_answers(&copy, all, 0), "the answers, in a batch of %zu", count);
  free(workspace);
  cases_free(&copy);
  return reports;
}

// Five words make a whole block of four lanes and a single word, or one padded block.
static unsigned reports_for(const cases *all, route r) {
  gabidulin_plan *plan;
  gabidulin_status status = open_plan_for(all, r, &plan);
  if (!EXPECT(status == GABIDULIN_OK, "%s", gabidulin_status_text(status))) return 0;
  unsigned reports = reports_in_decoding(all, plan, 5);
  gabidulin_plan_free(plan);
  return reports;
}

// Valgrind knows no GFNI, and SIMDe's emulation of it looks its operands up in tables.
static bool next_checked_route(route *r) {
  while (next_route(r)) {
#ifdef GABIDULIN_SIMDE
    if (r->engine != GABIDULIN_ENGINE_CLMUL || r->isa == GABIDULIN_ISA_PORTABLE) continue;
#endif
    return true;
  }
  return false;
}

static void no_branch_or_address_depends_on_a_secret(void) {
  static const struct field {
    parameters code;
    uint64_t tail;
  } FIELDS[] = {{{1, 7, 7, 2, 3, 1}, 0x3},     {{1, 8, 8, 4, 1, 0}, 0x1d},
                {{1, 13, 9, 3, 1, 0}, 0x1b},   {{1, 16, 16, 8, 1, 0}, 0x2d},
                {{1, 32, 7, 3, 5, 1}, 0x8d},   {{1, 64, 6, 2, 1, 0}, 0x1b},
                {{1, 67, 32, 28, 1, 0}, 0x27}, {{1, 131, 4, 1, 3, 0}, 0x10d}};
  static const shape SHAPES[] = {{.tail = 0},
                                 {.tail = 3},
                                 {.syndromes = true, .errors = true},
                                 {.missing = true, .values = 1, .errors = true},
                                 {.pairs = 11, .extended = true}};
  EACH(struct field, f, FIELDS) {
    samples *s = samples_of_code(f->code, f->tail, 1);
    for (int i = 0; i < (f->code.m <= 16 ? 5 : f->code.m <= 67 ? 3 : 2); i++) {
      shape kind = SHAPES[i];
      kind.constant_time = true;
      cases all = cases_new(s, kind, 5, next_random);
      for (route r = {0}; next_checked_route(&r);) {
        if (f->code.m > 67 && r.engine != GABIDULIN_ENGINE_CLMUL) continue;
        EXPECT(reports_for(&all, r) == 0, "engine %d, isa %d, m %u, shape %d", r.engine, r.isa,
               f->code.m, i);
      }
      cases_free(&all);
    }
    samples_free(s);
  }
}

// These plans do not ask for constant time. A small k has its messages confirmed by rank.
static void a_fresh_keys_word_is_secret_by_default(void) {
  static const parameters CODES[] = {{1, 8, 8, 1, 1, 1}, {1, 67, 16, 1, 1, 0}};
  EACH(parameters, p, CODES) {
    samples *s = samples_of_code(*p, p->m == 8 ? 0x1d : 0x27, 1);
    cases all = cases_new(s, (shape){.pairs = p->n, .tail = 3, .errors = true}, 2, next_random);
    for (route r = {0}; next_checked_route(&r);) {
      gabidulin_options options = {sizeof options, r.engine, r.isa, .tail = 3};
      gabidulin_plan *plan;
      if (p->m > 8 && r.engine != GABIDULIN_ENGINE_CLMUL) continue;
      if (!EXPECT(!gabidulin_plan_create_with(&s->code, &options, &plan), "the plan")) continue;
      EXPECT(reports_in_decoding(&all, plan, 2) == 0, "engine %d, isa %d, m %u", r.engine, r.isa,
             p->m);
      gabidulin_plan_free(plan);
    }
    cases_free(&all);
    samples_free(s);
  }
}

static void the_other_families_keep_their_secrets_too(void) {
  samples *s = samples_of_code((parameters){2, 4, 4, 2, 1, 0}, 0x1d, 1);
  for (route r = {0}; next_checked_route(&r);) {
    gabidulin_plan *plan;
    if (!EXPECT(!open_family_plan(s, r, true, &plan), "the plan")) continue;
    for (task t = 0; t < TASKS; t++) {
      family_cases c = family_cases_new(s, t, 3, 2, next_random);
      mark_secret((uint8_t *)c.request.in, 2 * c.in_bytes, 8);
      unsigned before = VALGRIND_COUNT_ERRORS;
      EXPECT(!run_family(&c, plan) && VALGRIND_COUNT_ERRORS == before, "engine %d, isa %d, task %d",
             r.engine, r.isa, t);
      family_cases_free(&c);
    }
    gabidulin_plan_free(plan);
  }
  samples_free(s);
}

static unsigned reports_in_a_wide_field(bool constant_time) {
  samples *s = samples_of_code((parameters){1, 67, 5, 1, 1, 0}, 0x27, 1);
  cases all = cases_new(s, (shape){.constant_time = constant_time}, 5, next_random);
  unsigned reports = reports_for(&all, (route){.engine = GABIDULIN_ENGINE_CLMUL});
  cases_free(&all);
  samples_free(s);
  return reports;
}

static void a_planted_look_up_is_reported(void) {
  is_leak_planted = true;
  EXPECT(reports_in_a_wide_field(true) > 0, "Memcheck has missed it");
  is_leak_planted = false;
}

static void the_branches_of_an_ordinary_plan_are_reported(void) {
  EXPECT(reports_in_a_wide_field(false) > 0, "Memcheck has missed them");
}

int main(void) {
  RUN(no_branch_or_address_depends_on_a_secret);
  RUN(a_fresh_keys_word_is_secret_by_default);
  RUN(the_other_families_keep_their_secrets_too);
  RUN(a_planted_look_up_is_reported);
  RUN(the_branches_of_an_ordinary_plan_are_reported);
  return end_tests();
}
