// These work within each 16-byte piece of a 32-byte `reg`, on its two limbs.
#ifndef GABIDULIN_VPCLMUL256_H
#define GABIDULIN_VPCLMUL256_H

INTRINSIC reg clmul_low(reg a, reg b) {
  return (reg)_mm256_clmulepi64_epi128((__m256i)a, (__m256i)b, 0);
}
INTRINSIC reg clmul_high(reg a, reg b) {
  return (reg)_mm256_clmulepi64_epi128((__m256i)a, (__m256i)b, 17);
}
INTRINSIC reg low_limbs(reg a, reg b) { return (reg)_mm256_unpacklo_epi64((__m256i)a, (__m256i)b); }
INTRINSIC reg high_limbs(reg a, reg b) {
  return (reg)_mm256_unpackhi_epi64((__m256i)a, (__m256i)b);
}

#endif
