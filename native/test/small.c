// The small archive: its plain calls, and all the memory that it takes to decode one word.
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>

#include "support/cases.h"
#include "support/harness.h"
#include "support/traces.h"

static void every_kind_of_word_decodes_as_in_the_model(void) {
  static const parameters CODES[] = {
      {1, 1, 1, 1, 1, 0},  {1, 13, 13, 4, 1, 1}, {2, 8, 8, 2, 3, 0},  {1, 64, 12, 1, 1, 0},
      {1, 67, 8, 2, 5, 1}, {1, 128, 6, 2, 1, 0}, {1, 130, 5, 1, 3, 0}};
  EACH(parameters, p, CODES) {
    samples *s = samples_of_code(*p, 0, 6);
    for (int i = 0; i < 6; i++) samples_damage(s, i, i, 0, (int)p->n);
    samples_solve(s);
    shape kind = {.missing = true, .values = 1, .errors = true, .constant_time = true};
    cases all = cases_new(s, kind, 4, next_random);
    for (route r = {0}; next_route(&r);) {
      gabidulin_plan *plan;
      open_plan_for(&all, r, &plan);
      EXPECT(check_batch(s, plan, 0, 6) && check_cases(&all, plan, 0, 4), "isa %d, m %u", r.isa,
             p->m);
      gabidulin_plan_free(plan);
    }
    cases_free(&all);
    samples_free(s);
  }
}

static size_t held, most_held;

void *__real_calloc(size_t count, size_t size);
void *__wrap_calloc(size_t count, size_t size) {
  void *memory = __real_calloc(count, size);
  held += malloc_usable_size(memory);
  if (held > most_held) most_held = held;
  return memory;
}

void __real_free(void *memory);
void __wrap_free(void *memory) {
  held -= malloc_usable_size(memory);
  __real_free(memory);
}

typedef struct program {
  const samples *code;
  size_t tail, heap;
} program;

static void prepare_nothing(void *state, int secret) { (void)state, (void)secret; }

static void decode_one_word(void *state) {
  static uint8_t word[GABIDULIN_MOST_ENTRIES * MOST_BYTES], message[4 * MOST_BYTES];
  program *p = state;
  held = most_held = 0;
  gabidulin_options options = {sizeof options, .constant_time = 1, .tail = p->tail};
  gabidulin_plan *plan;
  if (gabidulin_plan_create_with(&p->code->code, &options, &plan)) abort();
  void *workspace = calloc(1, gabidulin_workspace_size(plan));
  int8_t rank;
  if (gabidulin_decode(plan, word, 1, message, &rank, workspace) || rank) abort();
  free(workspace);
  gabidulin_plan_free(plan);
  p->heap = most_held;
}

static void a_word_needs_under_100_kb_of_heap_and_stack(void) {
  static const struct scheme {
    parameters code;
    uint64_t modulus_tail;
    size_t tail;
  } SCHEMES[] = {{{1, 67, 67, 4, 1, 0}, 0x27, 54},
                 {{1, 127, 113, 3, 1, 0}, 0x03, 0},
                 {{1, 181, 179, 3, 1, 0}, 0xc3, 0}};
  EACH(struct scheme, z, SCHEMES) {
    samples *s = samples_of_code(z->code, z->modulus_tail, 0);
    program p = {s, z->tail, 0};
    char no_workspace;
    size_t stack =
        traces_of((watched_call){prepare_nothing, decode_one_word, &p, &no_workspace, 1}).depth;
    printf("m = %u: %zu bytes of heap, and %zu of stack\n", z->code.m, p.heap, stack);
    EXPECT(p.heap + stack < 100000, "m %u", z->code.m);
    samples_free(s);
  }
}

int main(void) {
  RUN(every_kind_of_word_decodes_as_in_the_model);
  RUN(a_word_needs_under_100_kb_of_heap_and_stack);
  return end_tests();
}
