#ifndef GABIDULIN_ISA_H
#define GABIDULIN_ISA_H

#include <arm_neon.h>
#include <stdbool.h>
#include <stddef.h>

#include "compiler.h"

enum { VEC_BYTES = 16, VEC_REGISTERS = 32 };
typedef uint64_t vec __attribute__((vector_size(VEC_BYTES)));

INLINE bool any_set(vec a) { return vmaxvq_u32((uint32x4_t)a); }
INLINE vec interleave_low(vec a, vec b) { return (vec)vzip1q_u8((uint8x16_t)a, (uint8x16_t)b); }
INLINE vec interleave_high(vec a, vec b) { return (vec)vzip2q_u8((uint8x16_t)a, (uint8x16_t)b); }

#define HAS_BYTE_SHUFFLE
INLINE vec look_up_bytes(vec table, vec at) {
  return (vec)vqtbl1q_u8((uint8x16_t)table, (uint8x16_t)at);
}

INLINE vec load_repeated(const uint8_t *piece) { return (vec)vld1q_u8(piece); }

INLINE vec load_pieces(const uint8_t *from, ptrdiff_t step) {
  (void)step;
  return (vec)vld1q_u8(from);
}

INLINE void store_pieces(uint8_t *to, ptrdiff_t step, vec a) {
  (void)step;
  vst1q_u8(to, (uint8x16_t)a);
}

#endif
