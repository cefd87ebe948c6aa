// Sums of carry-less products in registers. A reduction defines `modulus`, `reduce` and `square`.

// 128 bits for each lane: the even lanes', then the odd lanes'.
typedef struct column {
  reg half[HALVES];
} column;

INLINE void add_product(column *sum, reg a, reg b) {
  sum->half[0] ^= clmul_low(a, b);
  if (HALVES == 2) sum->half[HALVES - 1] ^= clmul_high(a, b);
}

INLINE reg low_of(column c) {
  return HALVES == 1 ? c.half[0] : low_limbs(c.half[0], c.half[HALVES - 1]);
}
INLINE reg high_of(column c) { return high_limbs(c.half[0], c.half[HALVES - 1]); }

// Column i has weight x^(64 i). Karatsuba's identity gives a_i b_j + a_j b_i in one product, less
// the diagonal ones, which are settled at the end.
typedef struct unreduced {
  column at[2 * MAX_LIMBS], diagonal[MAX_LIMBS];
} unreduced;

INLINE void start(unreduced *sum, int limbs) {
  UNROLL for (int h = 0; h < HALVES; h++) {
    UNROLL for (int i = 0; i < limbs; i++) {
      sum->at[i].half[h] = sum->at[limbs + i].half[h] = sum->diagonal[i].half[h] = (reg){0};
    }
  }
}

INLINE void accumulate(unreduced *sum, const reg *a, const reg *b, int limbs) {
  UNROLL for (int i = 0; i < limbs; i++) {
    add_product(&sum->diagonal[i], a[i], b[i]);
    UNROLL for (int j = 0; j < limbs; j++) {
      if (j < i) add_product(&sum->at[i + j], a[i] ^ a[j], b[i] ^ b[j]);
    }
  }
}

#ifdef SQUARES_BY_SHUFFLES
INLINE reg low_nibbles(reg a) { return a & splat_byte(15); }

// Tables of each nibble's square times a small polynomial.
INLINE reg squares_times(int factor) {
  return repeat_piece(factor * UINT64_C(0x1514111005040100), factor * UINT64_C(0x5554515045444140));
}
#endif

#ifdef HAS_PLANNED_MODULUS
#include "arith/shifts-inl.h"
#elif defined(HAS_SPARSE_MODULUS)
#include "arith/sparse-inl.h"
#else
#include "arith/montgomery-inl.h"
#endif

INLINE void finish(reg *out, unreduced *sum, const modulus *p, int limbs) {
  UNROLL for (int i = 0; i < limbs * limbs; i++) {
    UNROLL for (int h = 0; h < HALVES; h++) {
      sum->at[i / limbs + i % limbs].half[h] ^= sum->diagonal[i / limbs].half[h];
    }
  }
  reduce(out, sum->at, p, limbs);
}
