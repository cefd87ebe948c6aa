// Two shuffles look up the products of each byte's nibbles.
#include "rows/paths.h"
#include "rows/vector256-inl.h"

#define KERNEL rows_avx2

typedef struct {
  vector low, high;
} operand, factor;

// The same value, computed into a register at this point.
static inline vector settled(vector v) {
#ifndef GABIDULIN_SIMDE
  __asm__("" : "+x"(v));
#endif
  return v;
}

static inline operand as_operand(vector v) {
  const vector nibble = _mm256_set1_epi8(15);
  v = settled(v); // one load, as it often crosses a cache line
  return (operand){_mm256_and_si256(v, nibble), _mm256_and_si256(_mm256_srli_epi16(v, 4), nibble)};
}

static inline vector repeat(const uint8_t *sixteen) {
  return _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)sixteen));
}

static inline factor as_factor(const rows_tables *tables, uint8_t c) {
  return (factor){repeat(tables->nibbles[c]), repeat(tables->nibbles[c] + 16)};
}

static inline vector add_product(vector sum, factor f, operand x) {
  sum = _mm256_xor_si256(sum, _mm256_shuffle_epi8(f.low, x.low));
  sum = settled(sum); // adding the halves to each other first would take a seventeenth register
  return _mm256_xor_si256(sum, _mm256_shuffle_epi8(f.high, x.high));
}

#include "rows/kernel-inl.h"
