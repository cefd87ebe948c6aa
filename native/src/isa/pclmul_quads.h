// As pclmul_pairs.h, with four elements of the word in a register.
#ifndef GABIDULIN_PCLMUL_QUADS_H
#define GABIDULIN_PCLMUL_QUADS_H

#include "isa/portable.h"
#include "x86.h"

#define HAS_PACKED_REGISTERS
enum { PACK = 4 };
typedef uint64_t reg __attribute__((vector_size(4 * VEC_BYTES)));

INTRINSIC reg joined(const vec *parts) {
  __m512i whole = _mm512_castsi128_si512((__m128i)parts[0]);
  whole = _mm512_inserti32x4(whole, (__m128i)parts[1], 1);
  whole = _mm512_inserti32x4(whole, (__m128i)parts[2], 2);
  return (reg)_mm512_inserti32x4(whole, (__m128i)parts[3], 3);
}

INTRINSIC reg repeated(const vec *slice) { return (reg)_mm512_broadcast_i32x4((__m128i)*slice); }

INTRINSIC vec part_of(reg whole, int part) {
  if (part == 0) return (vec)_mm512_castsi512_si128((__m512i)whole);
  if (part == 1) return (vec)_mm512_extracti32x4_epi32((__m512i)whole, 1);
  if (part == 2) return (vec)_mm512_extracti32x4_epi32((__m512i)whole, 2);
  return (vec)_mm512_extracti32x4_epi32((__m512i)whole, 3);
}

// Each nibble of a part's low limb, spread over a byte.
INTRINSIC reg spread_bits(reg a) {
  const vec table = {0x1514111005040100, 0x5554515045444140};
  reg nibbles = (reg)_mm512_unpacklo_epi8((__m512i)a, (__m512i)(a >> 4)) & 0x0f0f0f0f0f0f0f0f;
  return (reg)_mm512_shuffle_epi8((__m512i)repeated(&table), (__m512i)nibbles);
}

#include "isa/vpclmul512.h"

#endif
