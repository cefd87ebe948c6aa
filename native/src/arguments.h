// What every call of the interface needs to check its caller's arguments.
#ifndef GABIDULIN_ARGUMENTS_H
#define GABIDULIN_ARGUMENTS_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

static inline bool overlap(const void *a, size_t a_bytes, const void *b, size_t b_bytes) {
  return (uintptr_t)a - (uintptr_t)b < b_bytes || (uintptr_t)b - (uintptr_t)a < a_bytes;
}

// Copies a struct that can grow, and starts with its size. What the caller's lacks is zero. Returns
// false if it is shorter than `least`, or uses a field that this library does not know.
static inline bool read_growing(void *copy, size_t size, size_t least, const void *given) {
  enum { ABSURD = 4096 };
  size_t given_size = *(const size_t *)given;
  if (given_size < least || given_size > ABSURD) return false;
  for (size_t i = size; i < given_size; i++) {
    if (((const uint8_t *)given)[i]) return false;
  }
  memset(copy, 0, size);
  memcpy(copy, given, given_size < size ? given_size : size);
  return true;
}

#endif
