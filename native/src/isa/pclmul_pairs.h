// For one word at a time with VPCLMULQDQ: a register holds the slices of two of its elements. They
// are loaded and stored apart, so that a load never waits for two stores to merge.
#ifndef GABIDULIN_PCLMUL_PAIRS_H
#define GABIDULIN_PCLMUL_PAIRS_H

#include "isa/portable.h"
#include "x86.h"

#define HAS_PACKED_REGISTERS
enum { PACK = 2 };
typedef uint64_t reg __attribute__((vector_size(2 * VEC_BYTES)));

INLINE reg joined(const vec *parts) {
  return (reg)_mm256_inserti128_si256(_mm256_castsi128_si256((__m128i)parts[0]), (__m128i)parts[1],
                                      1);
}

INLINE reg repeated(const vec *slice) { return (reg)_mm256_broadcastsi128_si256((__m128i)*slice); }

INLINE vec part_of(reg whole, int part) {
  return (vec)(part ? _mm256_extracti128_si256((__m256i)whole, 1)
                    : _mm256_castsi256_si128((__m256i)whole));
}

// Each nibble of a part's low limb, spread over a byte.
INTRINSIC reg spread_bits(reg a) {
  const vec table = {0x1514111005040100, 0x5554515045444140};
  reg nibbles = (reg)_mm256_unpacklo_epi8((__m256i)a, (__m256i)(a >> 4)) & 0x0f0f0f0f0f0f0f0f;
  return (reg)_mm256_shuffle_epi8((__m256i)repeated(&table), (__m256i)nibbles);
}

#include "isa/vpclmul256.h"

#endif
