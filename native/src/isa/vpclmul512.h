// As vpclmul256.h, for a 64-byte `reg`.
#ifndef GABIDULIN_VPCLMUL512_H
#define GABIDULIN_VPCLMUL512_H

INTRINSIC reg clmul_low(reg a, reg b) {
  return (reg)_mm512_clmulepi64_epi128((__m512i)a, (__m512i)b, 0);
}
INTRINSIC reg clmul_high(reg a, reg b) {
  return (reg)_mm512_clmulepi64_epi128((__m512i)a, (__m512i)b, 17);
}
INTRINSIC reg low_limbs(reg a, reg b) { return (reg)_mm512_unpacklo_epi64((__m512i)a, (__m512i)b); }
INTRINSIC reg high_limbs(reg a, reg b) {
  return (reg)_mm512_unpackhi_epi64((__m512i)a, (__m512i)b);
}

#endif
