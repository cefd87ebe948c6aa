// Times the C interface alone, on every engine and instruction set that this CPU runs.
//
//   bench M N K [WORDS [RANK [S]]]
//
// Words have errors of the full rank unless RANK says otherwise. Each figure is the best of many
// calls, in the thread's CPU time.
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>

#include "../test/support/harness.h"
#include "timing.h"

static const char *const ENGINES[] = {"auto", "bitsliced", "gfni", "clmul", "normal"};
static const char *const ISAS[] = {"", "portable", "avx2", "avx512", "neon"};

// The samples' own answers serve as the output buffers.
typedef struct task {
  const gabidulin_plan *plan;
  samples *s;
  void *workspace;
} task;

static void decode(void *given, size_t first, size_t count) {
  task *t = given;
  samples *s = t->s;
  gabidulin_decode(t->plan, s->words + first * s->word_bytes, count, s->messages, s->ranks,
                   t->workspace);
}

static void encode(void *given, size_t first, size_t count) {
  task *t = given;
  samples *s = t->s;
  gabidulin_encode(t->plan, s->sent + first * s->message_bytes, count, s->codewords, t->workspace);
}

int main(int argc, char **argv) {
  long given[] = {0, 0, 0, 1024, -1, 1};
  for (int i = 1; i < argc && i <= 6; i++) given[i - 1] = strtol(argv[i], NULL, 10);
  long m = given[0], n = given[1], k = given[2], count = given[3];
  if (k < 1 || k > n || n > m || m > MOST_BITS || count < 1 || given[4] > n) {
    return fputs("usage: bench M N K [WORDS [RANK [S]]], with 1 <= K <= N <= M <= 256\n", stderr),
           2;
  }
  samples *s = damaged_words((parameters){1, m, n, k, given[5], 0}, count < 512 ? 512 : count,
                             (int)(given[4] < 0 ? (n - k) / 2 : given[4]));
  puts("engine    isa       ns/word: decode     encode   one word   plan ms");
  for (route r = {0}; next_route(&r);) {
    gabidulin_plan *plan;
    double start = now();
    if (gabidulin_plan_create(&s->code, r.engine, r.isa, &plan) != GABIDULIN_OK) continue;
    double planning = now() - start;
    task t = {plan, s, allocate(gabidulin_workspace_size(plan))};
    printf("%-9s %-9s %15.1f %10.1f %10.0f %9.2f\n", ENGINES[r.engine], ISAS[r.isa],
           time_for_word(decode, &t, count, s->count), time_for_word(encode, &t, count, s->count),
           time_for_word(decode, &t, 1, s->count), planning / 1e6);
    free(t.workspace);
    gabidulin_plan_free(plan);
  }
  samples_free(s);
  return 0;
}
