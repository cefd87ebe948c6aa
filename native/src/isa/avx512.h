// The functions of avx2.h, twice as wide. The compiler fuses plain operators into ternary logic.
#ifndef GABIDULIN_ISA_H
#define GABIDULIN_ISA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "compiler.h"
#include "x86.h"

enum { VEC_BYTES = 64, VEC_REGISTERS = 32 };
typedef uint64_t vec __attribute__((vector_size(VEC_BYTES)));
typedef __m512i raw;

#ifndef GABIDULIN_SIMDE
#define HAS_TERNARY_LOGIC
#endif

INTRINSIC bool any_set(vec a) { return _mm512_test_epi64_mask((raw)a, (raw)a); }
INTRINSIC vec interleave_low(vec a, vec b) { return (vec)_mm512_unpacklo_epi8((raw)a, (raw)b); }
INTRINSIC vec interleave_high(vec a, vec b) { return (vec)_mm512_unpackhi_epi8((raw)a, (raw)b); }

#define HAS_BYTE_SHUFFLE
INTRINSIC vec look_up_bytes(vec table, vec at) {
  return (vec)_mm512_shuffle_epi8((raw)table, (raw)at);
}

INTRINSIC vec load_repeated(const uint8_t *piece) {
  return (vec)_mm512_broadcast_i32x4(_mm_loadu_si128((const void *)piece));
}

INTRINSIC vec load_pieces(const uint8_t *from, ptrdiff_t step) {
  raw a = _mm512_castsi128_si512(_mm_loadu_si128((const void *)from));
  a = _mm512_inserti32x4(a, _mm_loadu_si128((const void *)(from + step)), 1);
  a = _mm512_inserti32x4(a, _mm_loadu_si128((const void *)(from + 2 * step)), 2);
  return (vec)_mm512_inserti32x4(a, _mm_loadu_si128((const void *)(from + 3 * step)), 3);
}

INTRINSIC void store_pieces(uint8_t *to, ptrdiff_t step, vec a) {
  _mm_storeu_si128((void *)to, _mm512_castsi512_si128((raw)a));
  _mm_storeu_si128((void *)(to + step), _mm512_extracti32x4_epi32((raw)a, 1));
  _mm_storeu_si128((void *)(to + 2 * step), _mm512_extracti32x4_epi32((raw)a, 2));
  _mm_storeu_si128((void *)(to + 3 * step), _mm512_extracti32x4_epi32((raw)a, 3));
}

#if defined(__GFNI__) || defined(GABIDULIN_SIMDE)
INTRINSIC vec byte_product(vec a, vec b) { return (vec)_mm512_gf2p8mul_epi8((raw)a, (raw)b); }

INTRINSIC vec byte_affine(vec a, vec block) {
  KEEP_IN_REGISTER(block);
  return (vec)_mm512_gf2p8affine_epi64_epi8((raw)a, (raw)block, 0);
}

INTRINSIC vec byte_inverse_affine(vec a, vec block) {
  KEEP_IN_REGISTER(block);
  return (vec)_mm512_gf2p8affineinv_epi64_epi8((raw)a, (raw)block, 0);
}
#endif

#if defined(__VPCLMULQDQ__) || defined(GABIDULIN_SIMDE)
#include "isa/unpaired.h"

#include "isa/vpclmul512.h"

#define SQUARES_BY_SHUFFLES

INLINE vec repeat_piece(uint64_t low, uint64_t high) {
  return (vec){low, high, low, high, low, high, low, high};
}

INLINE vec low_halves_first(vec a) {
  return look_up_bytes(a, repeat_piece(0x0b0a090803020100, 0x0f0e0d0c07060504));
}
#endif

#endif
