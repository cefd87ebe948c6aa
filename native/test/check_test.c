// A kernel with a planted fault never serves, and a sound one is never refused. A process remembers
// a failure for good, so each fault is planted in a child.
#define _POSIX_C_SOURCE 200809L
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "dispatch.h"
#include "kernel/job.h"
#include "planted/faults.h"
#include "support/harness.h"
#include "support/samples.h"

typedef struct trial {
  const variant *variant;
  const samples *samples;
  symptom what;
  int path;
  rows_kind kind;
} trial;

static bool holds_in_a_child(bool (*claim)(trial), trial t) {
  int status;
  pid_t child = fork();
  if (child == 0) _exit(!claim(t));
  return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

static bool names_the_check(const char *reason) { return reason && strstr(reason, "known-answer"); }

static samples *known_words(parameters p, uint64_t tail) {
  samples *s = samples_of_code(p, tail, 3);
  for (int i = 0; i < 3; i++) samples_damage(s, i, 0, 0, p.n);
  return s;
}

// The library lists its own variants, so that one added later is tried here too.
static void for_each_variant(bool (*claim)(trial), const samples *s, const sizes *size) {
  for (int engine = GABIDULIN_ENGINE_AUTO; engine <= GABIDULIN_ENGINE_NORMAL; engine++) {
    for (int cap = GABIDULIN_ISA_PORTABLE; cap <= GABIDULIN_ISA_NEON; cap++) {
      const variant *found[MAX_CANDIDATES];
      int count;
      find_candidates(found, &count, engine, cap, size);
      for (int i = 0; i < count; i++) {
        static unsigned turn;
        bool is_new =
            (int)found[i]->isa == cap && (engine || found[i]->kernel->arithmetic == LOGARITHMS);
        if (!is_new) continue;
        trial t = {.variant = found[i], .samples = s, .what = turn++ % SYMPTOMS};
        EXPECT(holds_in_a_child(claim, t), "engine %d, isa %d, %d lanes, %d bits",
               t.variant->engine, cap, t.variant->kernel->lanes, size->bits);
      }
    }
  }
}

static bool is_right_or_refused(const samples *s, gabidulin_engine engine, gabidulin_isa cap) {
  gabidulin_plan *plan;
  gabidulin_status status = gabidulin_plan_create(&s->code, engine, cap, &plan);
  if (status) return engine != GABIDULIN_ENGINE_AUTO && status == GABIDULIN_UNSUPPORTED_CPU;
  return check_batch(s, plan, 0, 1) && check_batch(s, plan, 0, 512);
}

static bool never_serves(trial t) {
  plant_in_words(t.variant->kernel, t.what, 1);
  return is_right_or_refused(t.samples, t.variant->engine, t.variant->isa) &&
         is_right_or_refused(t.samples, GABIDULIN_ENGINE_AUTO, t.variant->isa);
}

static bool is_reported(trial t) {
  plant_in_words(t.variant->kernel, t.what, 1);
  return names_the_check(gabidulin_why_unavailable(t.variant->engine, t.variant->isa));
}

static void at_each_size(bool (*claim)(trial)) {
  static const struct size {
    int bits, n, k, tail;
  } SIZES[] = {
      {5, 5, 1, 0x05}, {8, 8, 4, 0x1d}, {16, 16, 8, 0x2d}, {24, 9, 4, 0x1b}, {65, 16, 12, 0x40001}};
  EACH(struct size, z, SIZES) {
    samples *s = known_words((parameters){1, z->bits, z->n, z->k, 1, 0}, z->tail);
    for_each_variant(claim, s, &(sizes){.bits = z->bits, .n = z->n});
    samples_free(s);
  }
}

static void a_faulty_kernel_never_serves_and_auto_goes_on(void) { at_each_size(never_serves); }

static void a_faulty_kernel_is_reported_without_any_plan(void) { at_each_size(is_reported); }

static bool is_caught_in_a_wide_field(trial t) {
  gabidulin_plan *plan;
  plant_in_words(NULL, t.what, 100);
  return !gabidulin_why_unavailable(GABIDULIN_ENGINE_BITSLICED, GABIDULIN_ISA_PORTABLE) &&
         gabidulin_plan_create(&t.samples->code, 0, GABIDULIN_ISA_PORTABLE, &plan) ==
             GABIDULIN_UNSUPPORTED_CPU &&
         names_the_check(
             gabidulin_why_unavailable(GABIDULIN_ENGINE_BITSLICED, GABIDULIN_ISA_PORTABLE));
}

// This code is too long for its own core to be checked.
static void a_fault_of_wide_fields_alone_is_caught_and_then_reported(void) {
  samples *s = samples_of_code((parameters){1, 127, 100, 50, 1, 0}, 3, 0);
  for (symptom what = 0; what < SYMPTOMS; what++) {
    trial t = {.samples = s, .what = what};
    EXPECT(holds_in_a_child(is_caught_in_a_wide_field, t), "symptom %d", what);
  }
  samples_free(s);
}

static bool is_caught_by_an_extended_plan(trial t) {
  gabidulin_options options = {sizeof options, .cap = GABIDULIN_ISA_PORTABLE, .extended = 1};
  gabidulin_plan *plan;
  plant_in_words(NULL, t.what, 1);
  return gabidulin_plan_create_with(&t.samples->code, &options, &plan) == GABIDULIN_UNSUPPORTED_CPU;
}

static void a_fault_in_another_familys_task_is_caught(void) {
  samples *s = samples_of_code((parameters){2, 4, 4, 2, 1, 0}, 0x1d, 0);
  for (task each = DECODE_SHARED_LOCATIONS; each < TASKS; each++) {
    trial t = {.samples = s, .what = WRONG_IN_FAMILIES + each};
    EXPECT(holds_in_a_child(is_caught_by_an_extended_plan, t), "task %d", each);
  }
  samples_free(s);
}

// A path is named as its own kernel is, but for a hyphen.
static bool rows_are_refused(trial t) {
  static char name[32];
  char *end = name;
  for (const char *c = gabidulin_rows_name(t.path); *c; c++) {
    if (*c != '-') *end++ = *c;
  }
  plant_in_rows(name, t.kind);
  return !gabidulin_rows_usable(t.path) && names_the_check(gabidulin_rows_why_unavailable(t.path));
}

static bool rows_are_usable(trial t) { return gabidulin_rows_usable(t.path); }

// The paths of 64-byte vectors leave reductions to a narrower kernel.
static void faulty_rows_are_refused(void) {
  for (trial t = {0}; gabidulin_rows_name(t.path); t.path++) {
    if (!holds_in_a_child(rows_are_usable, t)) continue;
    const char *name = gabidulin_rows_name(t.path);
    rows_kind last = strstr(name, "512") ? ROWS_MULTIPLY_ADD : ROWS_REDUCE;
    for (t.kind = ROWS_MULTIPLY; t.kind <= last; t.kind++) {
      EXPECT(holds_in_a_child(rows_are_refused, t), "%s, kind %d", name, t.kind);
    }
  }
}

// The other tests pass over what is unavailable, so without this one a refusal would hide a fault.
static void no_kernel_of_this_build_fails_its_check(void) {
  for (int engine = GABIDULIN_ENGINE_BITSLICED; engine <= GABIDULIN_ENGINE_NORMAL; engine++) {
    for (int isa = GABIDULIN_ISA_PORTABLE; isa <= GABIDULIN_ISA_NEON; isa++) {
      EXPECT(!names_the_check(gabidulin_why_unavailable(engine, isa)), "engine %d, isa %d", engine,
             isa);
    }
  }
  for (int path = 0; gabidulin_rows_name(path); path++) {
    EXPECT(!names_the_check(gabidulin_rows_why_unavailable(path)), "%s", gabidulin_rows_name(path));
  }
}

int main(void) {
  RUN(a_faulty_kernel_never_serves_and_auto_goes_on);
  RUN(a_faulty_kernel_is_reported_without_any_plan);
  RUN(a_fault_in_another_familys_task_is_caught);
  RUN(a_fault_of_wide_fields_alone_is_caught_and_then_reported);
  RUN(faulty_rows_are_refused);
  RUN(no_kernel_of_this_build_fails_its_check);
  return end_tests();
}
