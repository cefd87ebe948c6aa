// Times one word in constant time, as a cryptosystem decodes it, and the plan that it needs. Its
// time does not depend on the word, so that is zero.
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "gabidulin.h"

typedef struct scheme {
  uint32_t m, n, k, tail;
  uint8_t low_byte; // the modulus is x^m plus this
} scheme;

static const scheme SCHEMES[] = {
    {127, 113, 3, 0, 0x03}, {43, 43, 3, 61, 0x59}, {67, 67, 4, 54, 0x27}, {181, 181, 4, 218, 0xc3}};

static double microseconds(void) {
  struct timespec time;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return (double)time.tv_sec * 1e6 + (double)time.tv_nsec / 1e3;
}

static double least_time(const gabidulin_plan *plan, const gabidulin_batch *batch) {
  void *workspace = malloc(gabidulin_batch_workspace_size(plan, batch));
  double least = 1e9, deadline = microseconds() + 5e4;
  for (double start = 0; start < deadline;) {
    start = microseconds();
    if (gabidulin_decode_batch(plan, batch, workspace)) abort();
    double took = microseconds() - start;
    if (took < least) least = took;
  }
  free(workspace);
  return least;
}

int main(int argc, char **argv) {
  static uint8_t word[GABIDULIN_MOST_ENTRIES * 32], points[sizeof word], error[sizeof word],
      message[256];
  gabidulin_isa cap = argc > 1 ? (gabidulin_isa)strtol(argv[1], NULL, 10) : GABIDULIN_ISA_BEST;
  puts("(m, n, k)        us: the plan    a word  own points  and its error");
  for (const scheme *s = SCHEMES; s < SCHEMES + sizeof SCHEMES / sizeof *s; s++) {
    uint8_t modulus[33] = {s->low_byte};
    modulus[s->m / 8] |= 1 << s->m % 8;
    gabidulin_code code = {.e = 1, .m = s->m, .n = s->n, .k = s->k, .s = 1, .modulus = modulus};
    gabidulin_options options = {sizeof options, .cap = cap, .constant_time = 1, .tail = s->tail};
    gabidulin_plan *plan;
    double start = microseconds();
    if (gabidulin_plan_create_with(&code, &options, &plan)) return 2;
    printf("(%3u, %3u, %u) %15.0f", s->m, s->n + s->tail, s->k, microseconds() - start);
    int8_t rank;
    gabidulin_batch batch = {sizeof batch, 1, word, .messages = message, .ranks = &rank};
    printf(" %9.1f", least_time(plan, &batch));
    batch.points = points;
    batch.pairs = s->n;
    printf(" %11.1f", least_time(plan, &batch));
    batch.errors = error;
    printf(" %14.1f\n", least_time(plan, &batch));
    gabidulin_plan_free(plan);
  }
  return 0;
}
