// Each task of the kernel on rows, on every engine and instruction set, and what its call refuses.
// The Java tests compare the answers beyond the radius with the reference model's.
#include <string.h>

#include "support/family_cases.h"
#include "support/harness.h"

static void every_task_has_its_known_answers(void) {
  static const parameters CODES[] = {{2, 4, 4, 2, 1, 0},
                                     {1, 7, 7, 1, 3, 0},
                                     {2, 8, 6, 2, 3, 0},
                                     {2, 20, 5, 1, 1, 0},
                                     {2, 33, 3, 1, 1, 0}};
  size_t turn = 0;
  EACH(parameters, p, CODES) {
    samples *s = samples_of_code(*p, 0, 1);
    family_cases all[TASKS];
    for (task t = 0; t < TASKS; t++) {
      all[t] = family_cases_new(s, t, 2 + (int)(turn++ % 2),
                                p->e * p->m <= 8 && !is_brief() ? 530 : 5, next_random);
    }
    for (route r = {0}; next_route(&r);) {
      gabidulin_plan *plan;
      if ((is_brief() && turn++ % 3) ||
          open_family_plan(s, r, turn++ % 2, &plan) == GABIDULIN_UNSUPPORTED_FIELD)
        continue;
      for (family_cases *c = all; c < all + TASKS; c++) {
        memset(c->request.out, 0xa5, c->request.count * c->out_bytes);
        if (c == all + FIND_RANKS) memset(c->request.ranks, 0xa5, c->request.count);
        EXPECT(!run_family(c, plan) && has_family_answers(c), "engine %d, isa %d, m %u, task %td",
               r.engine, r.isa, p->m, c - all);
      }
      gabidulin_plan_free(plan);
    }
    for (task t = 0; t < TASKS; t++) family_cases_free(all + t);
    samples_free(s);
  }
}

// Changes a sound request in one way.
#define REFUSES(change, status)                                                  \
  do {                                                                           \
    family_cases copy = all;                                                     \
    family_request *r = &copy.request;                                           \
    (change);                                                                    \
    EXPECT(run_family(&copy, plan) == (status) && !all.request.out[0], #change); \
  } while (0)

static void a_bad_request_is_refused_and_nothing_is_written(void) {
  samples *s = samples_of_code((parameters){2, 3, 3, 1, 1, 0}, 3, 1);
  family_cases all = family_cases_new(s, DECODE_TWISTED, 1, 1, next_random);
  gabidulin_plan *plan;
  open_family_plan(s, (route){0}, false, &plan);
  REFUSES(r->task = TASKS, GABIDULIN_BAD_ARGUMENT);
  REFUSES(r->ranks = NULL, GABIDULIN_BAD_ARGUMENT);
  REFUSES(r->eta = NULL, GABIDULIN_BAD_ARGUMENT);
  REFUSES(r->order = 2, GABIDULIN_BAD_SIZE);
  REFUSES(r->pairs = 2, GABIDULIN_BAD_SIZE);
  REFUSES(r->k = 0, GABIDULIN_BAD_SIZE);
  REFUSES(r->order = MOST_ROWS, GABIDULIN_TOO_LARGE);
  REFUSES((r->task = INTERPOLATE_MV, r->pairs = 1000, r->turns = r->terms = 5),
          GABIDULIN_TOO_LARGE);
  REFUSES(r->eta = (const uint8_t *)"\x40", GABIDULIN_SPARE_BITS);
  REFUSES(r->in = (const uint8_t *)"\1\1\x40", GABIDULIN_SPARE_BITS);
  EXPECT(!run_family(&all, plan) && all.request.out[0], "the request itself");
  gabidulin_plan_free(plan);
  family_cases_free(&all);
  samples_free(s);
}

int main(void) {
  RUN(every_task_has_its_known_answers);
  RUN(a_bad_request_is_refused_and_nothing_is_written);
  return end_tests();
}
