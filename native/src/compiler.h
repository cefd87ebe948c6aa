// Kernels get their sizes as arguments of inlined functions, whose loops then unroll. The builds
// for testing (GABIDULIN_COMPACT) run the same source without that, to compile quickly.
#ifndef GABIDULIN_COMPILER_H
#define GABIDULIN_COMPILER_H

#include <stdint.h>

#ifdef GABIDULIN_COMPACT
#define INLINE static inline
#define UNROLL
#else
#define INLINE static inline __attribute__((always_inline))
#ifdef __clang__
#pragma clang diagnostic ignored "-Wpass-failed"
#define UNROLL _Pragma("clang loop unroll(full)")
#else
#define UNROLL _Pragma("GCC unroll 128")
#endif
#endif

// Whether this is the small archive: kernels for one word, in constant time, and no large table.
#ifdef GABIDULIN_SMALL
enum { IS_SMALL = 1 };
#else
enum { IS_SMALL = 0 };
#endif

// In a switch on a size: calls a function with that size, now a constant, as its last argument.
#define CASE(size, function, ...) \
  case size:                      \
    function(__VA_ARGS__, size);  \
    break
#define FOUR_CASES(first, ...)    \
  CASE((first), __VA_ARGS__);     \
  CASE((first) + 1, __VA_ARGS__); \
  CASE((first) + 2, __VA_ARGS__); \
  CASE((first) + 3, __VA_ARGS__)

#define NOINLINE static __attribute__((noinline, unused))

// A wrapper of an intrinsic. SIMDe's emulation is too long to repeat at every use.
#ifdef GABIDULIN_SIMDE
#define INTRINSIC NOINLINE
#else
#define INTRINSIC INLINE
#endif

INLINE uint64_t little_endian(uint64_t limb) {
  return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? limb : __builtin_bswap64(limb);
}

// Hides a value from the optimizer, which could otherwise turn a mask back into a branch.
INLINE uint64_t opaque(uint64_t value) {
  __asm__("" : "+r"(value));
  return value;
}

INLINE int min(int a, int b) { return a < b ? a : b; }
INLINE int max(int a, int b) { return a > b ? a : b; }

#endif
