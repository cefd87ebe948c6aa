#include "wipe.h"

#include <string.h>

// At least twice the deepest that a kernel goes; secrets_test.c looks further down.
#if !defined(__OPTIMIZE__) || defined(GABIDULIN_SIMDE)
enum { STACK_BYTES = 128 << 10 };
#elif defined(GABIDULIN_SMALL)
enum { STACK_BYTES = 16 << 10 };
#else
enum { STACK_BYTES = 48 << 10 };
#endif

void wipe(void *memory, size_t bytes) {
  memset(memory, 0, bytes);
  __asm__ volatile("" : : "r"(memory) : "memory");
}

__attribute__((noinline)) void wipe_stack(void) {
  char below[STACK_BYTES];
  wipe(below, sizeof below);
}
