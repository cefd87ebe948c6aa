// For one word at a time with VPCLMULQDQ: a register holds the slices of two of its elements. They
// are loaded and stored apart, so that a load never waits for two stores to merge.
#ifndef GABIDULIN_PCLMUL_PAIRS_H
#define GABIDULIN_PCLMUL_PAIRS_H

#include "isa/portable.h"
#include "x86.h"

enum { PACK = 2 };
typedef uint64_t reg __attribute__((vector_size(2 * VEC_BYTES)));

INLINE reg pair_of(vec first, vec second) {
  return (reg)_mm256_inserti128_si256(_mm256_castsi128_si256((__m128i)first), (__m128i)second, 1);
}

INLINE reg twice(const vec *slice) { return (reg)_mm256_broadcastsi128_si256((__m128i)*slice); }
INLINE vec first_of(reg pair) { return (vec)_mm256_castsi256_si128((__m256i)pair); }
INLINE vec second_of(reg pair) { return (vec)_mm256_extracti128_si256((__m256i)pair, 1); }

#include "isa/vpclmul256.h"

#endif
