// gabidulin_decode_batch on every engine and instruction set, against the model, and what it
// refuses.
#include <stdlib.h>
#include <string.h>

#include "support/cases.h"
#include "support/harness.h"

static const parameters CODES[] = {{1, 1, 1, 1, 1, 0},   {1, 4, 4, 1, 1, 0},  {1, 7, 6, 2, 3, 1},
                                   {1, 8, 8, 3, 1, 0},   {2, 8, 8, 2, 3, 0},  {1, 13, 13, 4, 1, 1},
                                   {1, 16, 14, 5, 1, 0}, {8, 3, 3, 1, 1, 0},  {1, 64, 9, 2, 1, 0},
                                   {1, 40, 8, 3, 7, 1},  {1, 67, 8, 2, 1, 0}, {1, 130, 5, 1, 3, 0},
                                   {1, 21, 21, 3, 1, 1}};
enum { CODE_COUNT = sizeof CODES / sizeof *CODES };

// `pairs` and `tail` stand for numbers that depend on the code.
static void check_shapes(const shape *shapes, size_t count) {
  static samples *made[CODE_COUNT];
  static size_t turn;
  for (size_t i = 0; i < CODE_COUNT; i++) {
    if (is_brief() && turn++ % 5) continue;
    const parameters *p = &CODES[i];
    if (!made[i]) made[i] = samples_of_code(*p, 0, 1);
    size_t words = p->e * p->m <= 8 ? 150 : p->e * p->m <= 16 ? 40 : 7;
    for (const shape *given = shapes; given < shapes + count; given++) {
      shape kind = *given;
      if (kind.pairs) kind.pairs += p->n - 1;
      if (kind.tail) kind.tail += p->n / 2;
      cases all = cases_new(made[i], kind, is_brief() ? 7 : words, next_random);
      for (route r = {0}; next_route(&r);) {
        gabidulin_plan *plan;
        if (open_plan_for(&all, r, &plan) == GABIDULIN_UNSUPPORTED_FIELD) continue;
        bool right = check_cases(&all, plan, 0, words + (words > 100 && !is_brief()) * 400);
        for (size_t j = 0; j < (words > 7 ? 4 : words); j++) right &= check_cases(&all, plan, j, 1);
        EXPECT(right, "engine %d, isa %d, code %zu, shape %td", r.engine, r.isa, i, given - shapes);
        gabidulin_plan_free(plan);
      }
      cases_free(&all);
    }
  }
}

static void erasures_of_every_kind_decode_as_in_the_model(void) {
  check_shapes((shape[]){{.missing = true, .values = 1, .errors = true},
                         {.missing = true, .values = 2, .locations = 2}},
               2);
}

static void missing_entries_and_known_locations_alone_decode_as_in_the_model(void) {
  check_shapes((shape[]){{.missing = true, .errors = true},
                         {.locations = 3},
                         {.missing = true, .locations = 7},
                         {.missing = true, .constant_time = true}},
               4);
}

static void words_with_their_own_points_decode_as_in_the_model(void) {
  check_shapes((shape[]){{.pairs = 1, .missing = true, .errors = true},
                         {.pairs = 6, .constant_time = true, .extended = true},
                         {.pairs = 2, .tail = 2, .errors = true, .constant_time = true}},
               3);
}

static void augmented_words_decode_as_in_the_model(void) {
  check_shapes((shape[]){{.tail = 1, .errors = true},
                         {.tail = 3, .syndromes = true, .errors = true, .constant_time = true}},
               2);
}

static void syndromes_give_the_errors_of_the_model(void) {
  check_shapes((shape[]){{.syndromes = true, .errors = true},
                         {.syndromes = true, .errors = true, .constant_time = true}},
               2);
}

static void the_released_calls_take_an_augmented_code(void) {
  samples *s = samples_of_code((parameters){1, 8, 8, 2, 1, 1}, 0x1d, 1);
  gabidulin_plan *plan;
  gabidulin_plan_create_with(&s->code, &(gabidulin_options){sizeof(gabidulin_options), .tail = 4},
                             &plan);
  void *workspace = allocate(gabidulin_workspace_size(plan));
  uint8_t sent[4] = {1, 2, 3, 4}, words[24], messages[4];
  int8_t ranks[2];
  EXPECT(!gabidulin_encode(plan, sent, 2, memset(words, 9, sizeof words), workspace), "encoding");
  EXPECT(memcmp(words + 8, (uint8_t[]){0, 0, 0, 0, 3, 4}, 6) == 0 && !words[23], "the tails");
  for (int i = 0; i < 12; i++) words[i] ^= 1 << i % 4 | (i == 0) << 7; // rank 5, and 4 in the tail
  EXPECT(!gabidulin_decode(plan, words, 2, messages, ranks, workspace), "decoding");
  EXPECT(ranks[0] == 5 && ranks[1] == 0 && memcmp(messages, sent, 4) == 0, "rank %d", ranks[0]);
  free(workspace);
  gabidulin_plan_free(plan);
  samples_free(s);
}

static void expect_refusal(const gabidulin_plan *plan, const gabidulin_batch *b, const cases *copy,
                           gabidulin_status expected, const char *what) {
  void *workspace = allocate(1 + gabidulin_batch_workspace_size(plan, b));
  gabidulin_status status = gabidulin_decode_batch(plan, b, workspace);
  EXPECT(status == expected, "%s: %s", what, gabidulin_status_text(status));
  for (part p = MESSAGES_OUT; p < PARTS; p++) {
    for (size_t i = 0; i < copy->count * copy->bytes[p]; i++) {
      if (!EXPECT(copy->parts[p][i] == 0xa5, "%s: something was written", what)) break;
    }
  }
  free(workspace);
}

// Changes a sound batch in one way.
#define REFUSES(change, status)                       \
  do {                                                \
    cases copy = cases_to_decode(&all, 0, 3);         \
    gabidulin_batch b = batch_of(&copy);              \
    (change);                                         \
    expect_refusal(plan, &b, &copy, status, #change); \
    cases_free(&copy);                                \
  } while (0)

static void a_bad_batch_is_refused_and_nothing_is_written(void) {
  samples *s = samples_of_code((parameters){1, 7, 7, 2, 1, 0}, 3, 1);
  shape kind = {.missing = true, .values = 1, .locations = 1, .errors = true};
  cases all = cases_new(s, kind, 3, next_random);
  gabidulin_plan *plan;
  open_plan_for(&all, (route){0}, &plan);
  REFUSES(b.size -= 8, GABIDULIN_BAD_ARGUMENT);
  REFUSES(b.words = NULL, GABIDULIN_BAD_ARGUMENT);
  REFUSES(b.syndromes = b.words, GABIDULIN_BAD_ARGUMENT);
  REFUSES(b.pairs = 7, GABIDULIN_BAD_ARGUMENT);
  REFUSES((b.syndromes = b.words, b.words = NULL), GABIDULIN_UNSUPPORTED_BATCH);
  REFUSES(b.known_values = NULL, GABIDULIN_BAD_ARGUMENT);
  REFUSES(b.ranks = NULL, GABIDULIN_BAD_ARGUMENT);
  REFUSES(b.count = SIZE_MAX / 2, GABIDULIN_BAD_ARGUMENT);
  REFUSES(b.missing = b.errors + 20, GABIDULIN_BAD_ARGUMENT);
  REFUSES(b.ranks = (int8_t *)b.messages + 3, GABIDULIN_BAD_ARGUMENT);
  REFUSES(b.value_count = GABIDULIN_MOST_ENTRIES + 1, GABIDULIN_TOO_LARGE);
  REFUSES(copy.parts[WORDS_IN][20] |= 128, GABIDULIN_SPARE_BITS);
  REFUSES(copy.parts[VALUES_IN][2] |= 128, GABIDULIN_SPARE_BITS);
  REFUSES(copy.parts[MISSING_IN][2] |= 128, GABIDULIN_SPARE_BITS);
  REFUSES(copy.parts[LOCATIONS_IN][20] = 2, GABIDULIN_BAD_LOCATION);
  gabidulin_plan_free(plan);
  all.shape.constant_time = true;
  open_plan_for(&all, (route){0}, &plan);
  REFUSES((void)0, GABIDULIN_NOT_CONSTANT_TIME);
  gabidulin_plan_free(plan);
  cases_free(&all);
  samples_free(s);
}

static void a_location_outside_the_subfield_is_refused_wherever_it_lies(void) {
  static const parameters CODES[] = {
      {1, 16, 9, 3, 1, 0}, {1, 24, 11, 3, 1, 0}, {2, 8, 5, 1, 1, 0}, {3, 23, 5, 1, 1, 0}};
  EACH(parameters, p, CODES) {
    samples *s = samples_of_code(*p, 0, 1);
    cases all = cases_new(s, (shape){.locations = 2}, 1, next_random);
    gabidulin_plan *plan;
    open_plan_for(&all, (route){0}, &plan);
    gabidulin_batch batch = batch_of(&all);
    void *workspace = allocate(gabidulin_batch_workspace_size(plan, &batch));
    for (size_t at = 0; at < all.bytes[LOCATIONS_IN]; at++) {
      uint8_t stray = at % s->model.bytes ? 1 : 2;
      all.parts[LOCATIONS_IN][at] ^= stray;
      EXPECT(gabidulin_decode_batch(plan, &batch, workspace) == GABIDULIN_BAD_LOCATION,
             "m %u, byte %zu", p->m, at);
      all.parts[LOCATIONS_IN][at] ^= stray;
    }
    EXPECT(!gabidulin_decode_batch(plan, &batch, workspace), "m %u", p->m);
    free(workspace);
    gabidulin_plan_free(plan);
    cases_free(&all);
    samples_free(s);
  }
}

static void a_longer_struct_serves_unless_it_uses_an_unknown_field(void) {
  samples *s = samples_of_code((parameters){1, 8, 8, 4, 1, 0}, 0x1d, 1);
  struct {
    gabidulin_options known;
    size_t later;
  } longer = {{.size = sizeof longer}, 0};
  gabidulin_plan *plan;
  EXPECT(!gabidulin_plan_create_with(&s->code, &longer.known, &plan), "with the field at zero");
  gabidulin_plan_free(plan);
  longer.later = 1;
  EXPECT(gabidulin_plan_create_with(&s->code, &longer.known, &plan) == GABIDULIN_BAD_ARGUMENT,
         "used");
  gabidulin_options long_tail = {sizeof long_tail, .tail = GABIDULIN_MOST_ENTRIES + 1};
  EXPECT(gabidulin_plan_create_with(&s->code, &long_tail, &plan) == GABIDULIN_TOO_LARGE,
         "the tail");
  samples_free(s);
}

int main(void) {
  RUN(erasures_of_every_kind_decode_as_in_the_model);
  RUN(missing_entries_and_known_locations_alone_decode_as_in_the_model);
  RUN(words_with_their_own_points_decode_as_in_the_model);
  RUN(augmented_words_decode_as_in_the_model);
  RUN(syndromes_give_the_errors_of_the_model);
  RUN(the_released_calls_take_an_augmented_code);
  RUN(a_bad_batch_is_refused_and_nothing_is_written);
  RUN(a_location_outside_the_subfield_is_refused_wherever_it_lies);
  RUN(a_longer_struct_serves_unless_it_uses_an_unknown_field);
  return end_tests();
}
