// What the interface refuses, what it reports, and its use from several threads.
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>

#include "support/harness.h"
#include "support/samples.h"

static const uint8_t MODULUS_8[] = {0x1d, 0x01}, MODULUS_13[] = {0x1b, 0x20};
static const gabidulin_code PLAIN = {1, 8, 8, 4, 1, 0, MODULUS_8, NULL};

// The linker sends calloc here, so that a test can make one call fail.
static int callocs_before_failure = -1;
void *__real_calloc(size_t count, size_t size);
void *__wrap_calloc(size_t count, size_t size) {
  if (callocs_before_failure >= 0 && callocs_before_failure-- == 0) return NULL;
  return __real_calloc(count, size);
}

static gabidulin_status status_on(gabidulin_code code, gabidulin_engine engine, gabidulin_isa cap) {
  gabidulin_plan *plan = (gabidulin_plan *)&code;
  gabidulin_status status = gabidulin_plan_create(&code, engine, cap, &plan);
  EXPECT((plan != NULL) == (status == GABIDULIN_OK), "status %d", status);
  if (status == GABIDULIN_OK) gabidulin_plan_free(plan);
  return status;
}

static gabidulin_status status_of(gabidulin_code code) {
  return status_on(code, GABIDULIN_ENGINE_CLMUL, GABIDULIN_ISA_PORTABLE);
}

static gabidulin_plan *plan_of(gabidulin_code code, gabidulin_engine engine, gabidulin_isa cap) {
  gabidulin_plan *plan;
  EXPECT(gabidulin_plan_create(&code, engine, cap, &plan) == GABIDULIN_OK, "engine %d", engine);
  return plan;
}

static void impossible_sizes_are_refused_before_the_modulus_is_read(void) {
  static const parameters CODES[] = {{1, 8, 9, 4, 1, 0},         {1, 8, 8, 0, 1, 0},
                                     {1, 8, 4, 5, 1, 0},         {0, 8, 8, 4, 1, 0},
                                     {1, 257, 8, 4, 1, 0},       {2, 129, 8, 4, 1, 0},
                                     {1, INT32_MAX, 8, 4, 1, 0}, {1U << 29, 8, 8, 4, 1, 0}};
  EACH(parameters, p, CODES) {
    gabidulin_code code = {p->e, p->m, p->n, p->k, 1, 0, MODULUS_8, NULL};
    EXPECT(status_of(code) == GABIDULIN_BAD_SIZE, "e %u, m %u, n %u, k %u", p->e, p->m, p->n, p->k);
  }
}

static void s_must_be_coprime_to_m(void) {
  gabidulin_code code = PLAIN;
  for (code.s = 0; code.s < 20; code.s++) {
    EXPECT(status_of(code) == (code.s % 2 ? GABIDULIN_OK : GABIDULIN_BAD_AUTOMORPHISM), "s %u",
           code.s);
  }
}

// Gauss's count, among all polynomials of this degree, of lower ones and of the next.
static void exactly_the_irreducible_moduli_of_the_right_degree_pass(void) {
  static const int IRREDUCIBLE[] = {0, 2, 1, 2, 3, 6, 9, 18, 30, 56, 99, 186, 335};
  for (uint32_t bits = 1; bits <= (is_brief() ? 8 : 12); bits++) {
    int accepted = 0;
    for (unsigned value = 0; value < 2U << bits << (bits % 8 != 7); value++) {
      uint8_t modulus[] = {value, value >> 8};
      gabidulin_status status = status_of((gabidulin_code){1, bits, 1, 1, 1, 0, modulus, NULL});
      EXPECT(status == GABIDULIN_OK || status == GABIDULIN_BAD_MODULUS, "modulus %#x", value);
      accepted += status == GABIDULIN_OK;
    }
    EXPECT(accepted == IRREDUCIBLE[bits], "%d of degree %u", accepted, bits);
  }
}

static void dependent_points_are_refused(void) {
  static const uint8_t MODULUS_4[] = {19};
  gabidulin_code code = {1, 8, 3, 1, 1, 0, MODULUS_8, (uint8_t[]){3, 5, 6}};
  EXPECT(status_of(code) == GABIDULIN_DEPENDENT_POINTS, "3 + 5 = 6");
  code.points = (uint8_t[]){0, 1, 2};
  EXPECT(status_of(code) == GABIDULIN_DEPENDENT_POINTS, "a zero point");
  code = (gabidulin_code){2, 2, 2, 1, 1, 0, MODULUS_4, (uint8_t[]){1, 6}};
  EXPECT(status_of(code) == GABIDULIN_DEPENDENT_POINTS, "6 is in GF(4)");
  code.points = (uint8_t[]){1, 16};
  EXPECT(status_of(code) == GABIDULIN_SPARE_BITS, "a point of five bits");
}

static void a_spare_bit_anywhere_is_refused_and_nothing_is_written(void) {
  enum { COUNT = 400, N = 3, ENTRIES = COUNT * N };
  gabidulin_plan *plan = plan_of((gabidulin_code){1, 13, N, N, 1, 0, MODULUS_13, NULL}, 0, 0);
  void *workspace = allocate(gabidulin_workspace_size(plan));
  static uint8_t in[2 * ENTRIES], out[2 * ENTRIES], untouched[2 * ENTRIES];
  static int8_t ranks[COUNT];
  for (int i = 0; i < 2 * ENTRIES; i++) in[i] = i % 2 ? 0x1f : 0xff;
  for (int i = 0; i < ENTRIES; i++) {
    in[2 * i + 1] |= 0x20 << i % 3;
    EXPECT(gabidulin_decode(plan, in, COUNT, out, ranks, workspace) == GABIDULIN_SPARE_BITS, "%d",
           i);
    EXPECT(gabidulin_encode(plan, in, COUNT, out, workspace) == GABIDULIN_SPARE_BITS, "%d", i);
    in[2 * i + 1] = 0x1f;
  }
  EXPECT(memcmp(out, untouched, sizeof out) == 0, "the output");
  EXPECT(gabidulin_decode(plan, in, COUNT, out, ranks, workspace) == GABIDULIN_OK, "no spare bit");
  free(workspace);
  gabidulin_plan_free(plan);
}

static void null_and_overlapping_buffers_are_refused(void) {
  gabidulin_plan *plan = plan_of(PLAIN, 0, 0), *none;
  uint8_t *space = allocate(gabidulin_workspace_size(plan)), in[26] = {0}, *out = in + 16;
  int8_t *ranks = (int8_t *)in + 24;
  gabidulin_status refusals[] = {gabidulin_plan_create(NULL, 0, 0, &none),
                                 gabidulin_plan_create(&PLAIN, 0, 0, NULL),
                                 gabidulin_plan_create(&PLAIN, 5, 0, &none),
                                 gabidulin_plan_create(&PLAIN, 0, -1, &none),
                                 status_of((gabidulin_code){1, 8, 8, 4, 1, 0, NULL, NULL}),
                                 gabidulin_decode(NULL, in, 2, out, ranks, space),
                                 gabidulin_decode(plan, NULL, 2, out, ranks, space),
                                 gabidulin_decode(plan, in, 2, NULL, ranks, space),
                                 gabidulin_decode(plan, in, 2, out, NULL, space),
                                 gabidulin_decode(plan, in, 2, out, ranks, NULL),
                                 gabidulin_decode(plan, in, 2, out - 1, ranks, space),
                                 gabidulin_decode(plan, in, 2, out, ranks - 1, space),
                                 gabidulin_decode(plan, space + 99, 2, out, ranks, space),
                                 gabidulin_decode(plan, in, SIZE_MAX / 8 + 2, out, ranks, space),
                                 gabidulin_encode(NULL, out, 2, in, space),
                                 gabidulin_encode(plan, out, 2, in + 1, space)};
  EACH(gabidulin_status, status, refusals) {
    EXPECT(*status == GABIDULIN_BAD_ARGUMENT, "call %td", status - refusals);
  }
  EXPECT(gabidulin_decode(plan, in, 2, out, ranks, space) == GABIDULIN_OK, "adjacent buffers");
  EXPECT(gabidulin_decode(plan, NULL, 0, NULL, NULL, NULL) == GABIDULIN_OK, "an empty batch");
  free(space);
  gabidulin_plan_free(plan);
}

static void a_plan_keeps_to_its_engine_and_its_cap(void) {
  for (route r = {0}; next_route(&r) && r.engine != GABIDULIN_ENGINE_AUTO;) {
    gabidulin_plan *plan = plan_of(PLAIN, r.engine, r.isa), *any = plan_of(PLAIN, 0, r.isa);
    EXPECT(gabidulin_plan_engine(plan, 1) == r.engine, "engine %d", r.engine);
    EXPECT(gabidulin_plan_isa(plan, SIZE_MAX) == r.isa, "engine %d, isa %d", r.engine, r.isa);
    for (size_t count = 0; count < 600; count++) {
      EXPECT(gabidulin_plan_isa(any, count) <= r.isa, "cap %d, %zu words", r.isa, count);
    }
    gabidulin_plan_free(plan);
    gabidulin_plan_free(any);
  }
  EXPECT(
      status_on(PLAIN, GABIDULIN_ENGINE_GFNI, GABIDULIN_ISA_PORTABLE) == GABIDULIN_UNSUPPORTED_CPU,
      "gfni");
  EXPECT(gabidulin_why_unavailable(GABIDULIN_ENGINE_GFNI, GABIDULIN_ISA_NEON), "gfni on NEON");
  EXPECT(!gabidulin_why_unavailable(GABIDULIN_ENGINE_BITSLICED, GABIDULIN_ISA_PORTABLE),
         "portable");
}

#ifdef __aarch64__
static void clmul_takes_pmull_exactly_where_the_cpu_has_it(void) {
  bool has_pmull = getauxval(AT_HWCAP) & HWCAP_PMULL;
  gabidulin_isa expected = has_pmull ? GABIDULIN_ISA_NEON : GABIDULIN_ISA_PORTABLE;
  gabidulin_plan *plan = plan_of(PLAIN, GABIDULIN_ENGINE_CLMUL, GABIDULIN_ISA_NEON);
  EXPECT(gabidulin_plan_isa(plan, 1) == expected, "one word");
  EXPECT(gabidulin_plan_isa(plan, 100) == expected, "a batch");
  gabidulin_plan_free(plan);
}
#endif

static void auto_slices_large_batches_of_a_small_field_and_not_single_words(void) {
  gabidulin_plan *plan = plan_of((gabidulin_code){1, 13, 13, 7, 1, 0, MODULUS_13, NULL}, 0, 0);
  EXPECT(gabidulin_plan_engine(plan, 1) == GABIDULIN_ENGINE_CLMUL, "one word");
  EXPECT(gabidulin_plan_engine(plan, 100) == GABIDULIN_ENGINE_BITSLICED, "part of a block");
  EXPECT(gabidulin_plan_engine(plan, 10000) == GABIDULIN_ENGINE_BITSLICED, "many words");
  gabidulin_plan_free(plan);
}

static void auto_takes_an_optimal_normal_basis_in_a_small_field(void) {
  static const uint8_t MODULUS_10[] = {0x09, 0x04};
  gabidulin_code code = {1, 10, 10, 4, 3, 0, MODULUS_10, NULL};
  gabidulin_plan *plan = plan_of(code, GABIDULIN_ENGINE_AUTO, GABIDULIN_ISA_BEST);
  EXPECT(gabidulin_plan_engine(plan, 10000) == GABIDULIN_ENGINE_NORMAL, "many words");
  gabidulin_plan_free(plan);
}

// Under the sanitizers this also shows that nothing leaks.
static void each_failed_allocation_is_reported(void) {
  for (int successes = 0;; successes++) {
    callocs_before_failure = successes;
    gabidulin_status status =
        status_on((gabidulin_code){1, 13, 9, 3, 1, 1, MODULUS_13, NULL}, 0, 0);
    bool struck = callocs_before_failure < 0;
    callocs_before_failure = -1;
    EXPECT(status == (struck ? GABIDULIN_OUT_OF_MEMORY : GABIDULIN_OK), "allocation %d", successes);
    if (struck) continue;
    EXPECT(successes > 10, "only %d allocations", successes);
    return;
  }
}

static void each_status_has_its_own_text(void) {
  for (int a = 0; a <= GABIDULIN_OUT_OF_MEMORY + 1; a++) {
    for (int b = 0; b < a; b++) {
      EXPECT(strcmp(gabidulin_status_text(a), gabidulin_status_text(b)) != 0, "%d and %d", a, b);
    }
  }
}

typedef struct job {
  pthread_t thread;
  const samples *samples;
  const gabidulin_plan *shared;
  bool is_right;
} job;

static void *decode_on_own_and_shared_plans(void *argument) {
  job *j = argument;
  gabidulin_plan *own;
  j->is_right = gabidulin_plan_create(&j->samples->code, 0, 0, &own) == GABIDULIN_OK &&
                check_batch(j->samples, own, 0, 600) && check_batch(j->samples, j->shared, 1, 600);
  gabidulin_plan_free(own);
  return NULL;
}

static void two_fields_on_sixteen_threads_do_not_disturb_each_other(void) {
  samples *fields[2];
  gabidulin_plan *plans[2];
  for (int f = 0; f < 2; f++) {
    fields[f] = samples_of_code((parameters){1, 8, 8, 4, 1, 0}, f ? 0x1b : 0x1d, 9);
    for (int i = 0; i < 9; i++) samples_damage(fields[f], i, i, 0, 8);
    samples_solve(fields[f]);
    plans[f] = plan_of(fields[f]->code, 0, 0);
  }
  job jobs[16];
  for (int i = 0; i < 16; i++) {
    jobs[i] = (job){.samples = fields[i % 2], .shared = plans[i % 2]};
    if (pthread_create(&jobs[i].thread, NULL, decode_on_own_and_shared_plans, &jobs[i])) abort();
  }
  for (int i = 0; i < 16; i++)
    EXPECT(!pthread_join(jobs[i].thread, NULL) && jobs[i].is_right, "thread %d", i);
  for (int f = 0; f < 2; f++) {
    gabidulin_plan_free(plans[f]);
    samples_free(fields[f]);
  }
}

int main(void) {
  RUN(impossible_sizes_are_refused_before_the_modulus_is_read);
  RUN(s_must_be_coprime_to_m);
  RUN(exactly_the_irreducible_moduli_of_the_right_degree_pass);
  RUN(dependent_points_are_refused);
  RUN(a_spare_bit_anywhere_is_refused_and_nothing_is_written);
  RUN(null_and_overlapping_buffers_are_refused);
  RUN(a_plan_keeps_to_its_engine_and_its_cap);
  RUN(auto_takes_an_optimal_normal_basis_in_a_small_field);
#ifdef __aarch64__
  RUN(clmul_takes_pmull_exactly_where_the_cpu_has_it);
#endif
  RUN(auto_slices_large_batches_of_a_small_field_and_not_single_words);
  RUN(each_failed_allocation_is_reported);
  RUN(each_status_has_its_own_text);
  RUN(two_fields_on_sixteen_threads_do_not_disturb_each_other);
  return end_tests();
}
