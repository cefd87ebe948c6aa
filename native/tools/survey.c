// The C interface's part of the survey in docs/performance.md.
//
//   survey encode|decode|missing|error M N K
//
// Prints the nanoseconds a word for calls of 1, 40 and a million words, on the automatic engine.
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../test/support/harness.h"
#include "timing.h"

enum { MOST_WORDS = 1000000 };

typedef struct task {
  const gabidulin_plan *plan;
  samples *s;
  gabidulin_batch batch; // but for its count, and unused by the plain calls
  void *workspace;
  bool encodes;
} task;

static void call(void *given, size_t first, size_t count) {
  task *t = given;
  samples *s = t->s;
  gabidulin_batch batch = t->batch;
  batch.count = count;
  (void)first; // every call takes the same words
  gabidulin_status status =
      t->encodes ? gabidulin_encode(t->plan, s->sent, count, s->codewords, t->workspace)
      : batch.size
          ? gabidulin_decode_batch(t->plan, &batch, t->workspace)
          : gabidulin_decode(t->plan, s->words, count, s->messages, s->ranks, t->workspace);
  if (status || s->ranks[count - 1] == GABIDULIN_UNDECODABLE) abort();
}

// The code is systematic, so a syndrome is the end of a word less that of its start's codeword.
static uint8_t *syndromes_of(const gabidulin_plan *plan, samples *s, void *workspace) {
  size_t head = s->message_bytes, rest = s->word_bytes - head;
  uint8_t *syndromes = allocate(s->count * rest);
  for (size_t i = 0; i < s->count; i++)
    memcpy(s->sent + i * head, s->words + i * s->word_bytes, head);
  gabidulin_encode(plan, s->sent, s->count, s->codewords, workspace);
  for (size_t i = 0; i < s->count * rest; i++) {
    size_t at = i / rest * s->word_bytes + head + i % rest;
    syndromes[i] = s->words[at] ^ s->codewords[at];
  }
  return syndromes;
}

int main(int argc, char **argv) {
  long given[3] = {0};
  for (int i = 0; i < 3 && argc == 5; i++) given[i] = strtol(argv[2 + i], NULL, 10);
  long m = given[0], n = given[1], k = given[2];
  const char *name = argc == 5 ? argv[1] : "";
  bool misses = !strcmp(name, "missing"), errs = !strcmp(name, "error"),
       encodes = !strcmp(name, "encode");
  if (k < 1 || k + 2 > n || n > m || m > 64 ||
      !(misses || errs || encodes || !strcmp(name, "decode"))) {
    return fputs("usage: survey encode|decode|missing|error M N K, with K + 2 <= N <= M <= 64\n",
                 stderr),
           2;
  }
  samples *s =
      damaged_words((parameters){1, m, n, k, 1, errs}, MOST_WORDS, (int)(n - k) / 2 - misses);
  gabidulin_plan *plan;
  if (gabidulin_plan_create(&s->code, GABIDULIN_ENGINE_AUTO, GABIDULIN_ISA_BEST, &plan)) return 1;
  task t = {plan, s, .workspace = allocate(gabidulin_workspace_size(plan)), .encodes = encodes};
  uint8_t *extra = NULL;
  if (errs) {
    extra = syndromes_of(plan, s, t.workspace);
    t.batch = (gabidulin_batch){.syndromes = extra, .errors = s->codewords};
  } else if (misses) {
    size_t step = (n + 7) / 8;
    extra = allocate(MOST_WORDS * step);
    for (size_t i = 0; i < MOST_WORDS * step; i++) extra[i] = i % step ? 0 : 3;
    t.batch = (gabidulin_batch){.words = s->words, .missing = extra, .messages = s->messages};
  }
  if (extra) {
    t.batch.size = sizeof t.batch;
    t.batch.count = MOST_WORDS;
    t.batch.ranks = s->ranks;
    free(t.workspace);
    t.workspace = allocate(gabidulin_batch_workspace_size(plan, &t.batch));
  }
  printf("%.1f ", time_for_word(call, &t, 1, 1));
  printf("%.1f ", time_for_word(call, &t, 40, 40));
  printf("%.1f\n", time_for_word(call, &t, MOST_WORDS, MOST_WORDS));
  free(extra);
  free(t.workspace);
  gabidulin_plan_free(plan);
  samples_free(s);
  return 0;
}
