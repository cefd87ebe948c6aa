#ifndef GABIDULIN_ISA_H
#define GABIDULIN_ISA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "compiler.h"
#include "x86.h"

enum { VEC_BYTES = 32, VEC_REGISTERS = 16 };
typedef uint64_t vec __attribute__((vector_size(VEC_BYTES)));
typedef __m256i raw;

INTRINSIC bool any_set(vec a) { return !_mm256_testz_si256((raw)a, (raw)a); }

// These work within each 16-byte piece, on bytes.
INTRINSIC vec interleave_low(vec a, vec b) { return (vec)_mm256_unpacklo_epi8((raw)a, (raw)b); }
INTRINSIC vec interleave_high(vec a, vec b) { return (vec)_mm256_unpackhi_epi8((raw)a, (raw)b); }

#define HAS_BYTE_SHUFFLE
INTRINSIC vec look_up_bytes(vec table, vec at) {
  return (vec)_mm256_shuffle_epi8((raw)table, (raw)at);
}

INTRINSIC vec load_repeated(const uint8_t *piece) {
  return (vec)_mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)piece));
}

// The pieces lie `step` bytes apart.
INTRINSIC vec load_pieces(const uint8_t *from, ptrdiff_t step) {
  raw low = _mm256_castsi128_si256(_mm_loadu_si128((const void *)from));
  return (vec)_mm256_inserti128_si256(low, _mm_loadu_si128((const void *)(from + step)), 1);
}

INTRINSIC void store_pieces(uint8_t *to, ptrdiff_t step, vec a) {
  _mm_storeu_si128((void *)to, _mm256_castsi256_si128((raw)a));
  _mm_storeu_si128((void *)(to + step), _mm256_extracti128_si256((raw)a, 1));
}

#if defined(__GFNI__) || defined(GABIDULIN_SIMDE)
INTRINSIC vec byte_product(vec a, vec b) { return (vec)_mm256_gf2p8mul_epi8((raw)a, (raw)b); }

INTRINSIC vec byte_affine(vec a, vec block) {
  KEEP_IN_REGISTER(block);
  return (vec)_mm256_gf2p8affine_epi64_epi8((raw)a, (raw)block, 0);
}

INTRINSIC vec byte_inverse_affine(vec a, vec block) {
  KEEP_IN_REGISTER(block);
  return (vec)_mm256_gf2p8affineinv_epi64_epi8((raw)a, (raw)block, 0);
}
#endif

#if defined(__VPCLMULQDQ__) || defined(GABIDULIN_SIMDE)
#include "isa/unpaired.h"
#include "isa/vpclmul256.h"

#define SQUARES_BY_SHUFFLES

// In each piece, the low 32 bits of both limbs and then their high ones.
INTRINSIC vec low_halves_first(vec a) { return (vec)_mm256_shuffle_epi32((raw)a, 0xd8); }
INLINE vec repeat_piece(uint64_t low, uint64_t high) { return (vec){low, high, low, high}; }
#endif

#endif
