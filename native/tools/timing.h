// What the programs that time the C interface share.
#ifndef GABIDULIN_TIMING_H
#define GABIDULIN_TIMING_H

#include <string.h>
#include <time.h>

#include "../test/support/samples.h"

static inline double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return (double)time.tv_sec * 1e9 + (double)time.tv_nsec;
}

// The best of many calls, in the thread's CPU time. Successive calls take different words of those
// available.
static inline double time_for_word(void (*call)(void *task, size_t first, size_t count), void *task,
                                   size_t count, size_t available) {
  double best = 1e18, deadline = now() + 4e7;
  for (size_t calls = 1, round = 0; round < 2 || now() < deadline; round++) {
    double start = now();
    for (size_t made = 0, first = 0; made < calls; made++) {
      call(task, first, count);
      first = available < first + 2 * count ? 0 : first + count;
    }
    double took = now() - start, each = took / (double)(calls * count);
    if (each < best) best = each;
    if (took < 5e5) calls *= 2;
  }
  return best;
}

// A few random words, repeated: the plain encoder that makes them is slow.
static inline samples *damaged_words(parameters p, size_t count, int rank) {
  samples *s = samples_of_code(p, 0, count);
  size_t distinct = 4 + 200000 / (1 + p.m * p.n * p.n);
  for (size_t i = 0; i < count; i++) {
    if (i < distinct) {
      samples_damage(s, i, rank, 0, p.n);
    } else {
      memcpy(s->words + i * s->word_bytes, s->words + (i - distinct) * s->word_bytes,
             s->word_bytes);
    }
  }
  return s;
}

#endif
