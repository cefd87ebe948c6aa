// Times what the known-answer checks add to the first plan of a process, which bears the most. Each
// figure is the median of five new processes, in CPU time.
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "../test/support/harness.h"
#include "../test/support/samples.h"
#include "check/check.h"
#include "rows/rows.h"

typedef struct timing {
  double checks, whole;
} timing;

static timing spent;

static double milliseconds(void) {
  struct timespec time;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return (double)time.tv_sec * 1e3 + (double)time.tv_nsec / 1e6;
}

// The linker sends core_passes here.
bool __real_core_passes(examination *e, const variant *v, const core *made, const builder *b);
bool __wrap_core_passes(examination *e, const variant *v, const core *made, const builder *b) {
  double start = milliseconds();
  bool passes = __real_core_passes(e, v, made, b);
  spent.checks += milliseconds() - start;
  return passes;
}

static timing open_in_a_child(const gabidulin_code *given, gabidulin_engine engine) {
  int ends[2];
  if (pipe(ends)) abort();
  if (fork() == 0) {
    gabidulin_plan *plan;
    double start = milliseconds();
    if (gabidulin_plan_create(given, engine, GABIDULIN_ISA_BEST, &plan)) abort();
    spent.whole = milliseconds() - start;
    _exit(write(ends[1], &spent, sizeof spent) != sizeof spent);
  }
  timing result;
  close(ends[1]);
  if (read(ends[0], &result, sizeof result) != sizeof result) abort();
  close(ends[0]);
  wait(NULL);
  return result;
}

static int by_checks(const void *a, const void *b) {
  double difference = ((const timing *)a)->checks - ((const timing *)b)->checks;
  return (difference > 0) - (difference < 0);
}

int main(void) {
  static const struct shape {
    uint32_t m, n, k, tail;
  } SHAPES[] = {{8, 8, 4, 0x1d},        {16, 16, 8, 0x2d},     {32, 32, 16, 0x8d},
                {64, 64, 32, 0x1b},     {127, 113, 3, 0x03},   {128, 128, 64, 0x87},
                {256, 16, 8, 0x425},    {256, 128, 64, 0x425}, {251, 251, 125, 0x95},
                {256, 255, 128, 0x425}, {256, 256, 128, 0x425}};
  static const char *const ENGINES[] = {"auto", "bitsliced", "gfni", "clmul", "normal"};
  puts("  m   n   k engine     checks ms   plan ms");
  EACH(struct shape, z, SHAPES) {
    samples *s = samples_of_code((parameters){1, z->m, z->n, z->k, 1, 0}, z->tail, 0);
    for (int engine = 0; engine <= GABIDULIN_ENGINE_NORMAL; engine++) {
      if (engine == GABIDULIN_ENGINE_GFNI) continue;
      timing runs[5];
      for (int i = 0; i < 5; i++) runs[i] = open_in_a_child(&s->code, engine);
      qsort(runs, 5, sizeof *runs, by_checks);
      printf("%3u %3u %3u %-10s %9.2f %9.2f\n", z->m, z->n, z->k, ENGINES[engine], runs[2].checks,
             runs[2].whole);
    }
    samples_free(s);
  }
  double start = milliseconds();
  int usable = 0;
  for (int path = 0; gabidulin_rows_name(path); path++) usable += gabidulin_rows_usable(path);
  printf("packet rows, %d paths: %.2f ms\n", usable, milliseconds() - start);
  return 0;
}
