// Sixteen-byte vectors in the compiler's generic form, for any CPU.
#ifndef GABIDULIN_ISA_H
#define GABIDULIN_ISA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "compiler.h"

enum { VEC_BYTES = 16, VEC_REGISTERS = 16 };
typedef uint64_t vec __attribute__((vector_size(VEC_BYTES)));
typedef uint8_t vec_bytes __attribute__((vector_size(VEC_BYTES)));

#ifdef __clang__
#define SHUFFLE(a, b, ...) \
  (vec) __builtin_shufflevector((vec_bytes)(a), (vec_bytes)(b), __VA_ARGS__)
#else
#define SHUFFLE(a, b, ...) \
  (vec) __builtin_shuffle((vec_bytes)(a), (vec_bytes)(b), (vec_bytes){__VA_ARGS__})
#endif

INLINE bool any_set(vec a) { return a[0] | a[1]; }

INLINE vec interleave_low(vec a, vec b) {
  return SHUFFLE(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

INLINE vec interleave_high(vec a, vec b) {
  return SHUFFLE(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}

INLINE vec load_pieces(const uint8_t *from, ptrdiff_t step) {
  (void)step;
  vec a;
  memcpy(&a, from, sizeof a);
  return a;
}

INLINE void store_pieces(uint8_t *to, ptrdiff_t step, vec a) {
  (void)step;
  memcpy(to, &a, sizeof a);
}

#endif
