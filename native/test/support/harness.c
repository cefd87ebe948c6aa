#include "harness.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static int passed, failed, complaints;

bool expect(bool holds, const char *condition, const char *format, ...) {
  if (holds || complaints++ >= 10) return holds;
  va_list arguments;
  va_start(arguments, format);
  printf("  not so: %s: ", condition);
  vprintf(format, arguments);
  puts("");
  va_end(arguments);
  return false;
}

void end_test(const char *name) {
  if (complaints) printf("FAILED %s\n", name);
  ++*(complaints ? &failed : &passed);
  complaints = 0;
}

int end_tests(void) {
  printf("%d passed, %d failed\n", passed, failed);
  return failed || !passed;
}

bool is_brief(void) { return getenv("GABIDULIN_TEST_BRIEF") != NULL; }

// SplitMix64.
uint64_t next_random(void) {
  static uint64_t state;
  uint64_t x = state += 0x9e3779b97f4a7c15;
  x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
  x = (x ^ x >> 27) * 0x94d049bb133111eb;
  return x ^ x >> 31;
}

void *allocate(size_t bytes) {
  void *memory = calloc(bytes ? bytes : 1, 1);
  if (!memory) abort();
  return memory;
}
