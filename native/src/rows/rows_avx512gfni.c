// One affine instruction multiplies 64 bytes by an element, whatever the modulus.
#include "rows/paths.h"
#include "rows/vector512-inl.h"

#define KERNEL rows_avx512gfni
#define COLUMNS_AT_ONCE 2

typedef vector operand, factor;

static inline operand as_operand(vector v) { return v; }

static inline factor as_factor(const rows_tables *tables, uint8_t c) {
  return _mm512_set1_epi64((long long)tables->affine[c]);
}

static inline vector add_product(vector sum, factor f, operand x) {
  KEEP_IN_REGISTER(f);
  return _mm512_xor_si512(sum, _mm512_gf2p8affine_epi64_epi8(x, f, 0));
}

#include "rows/kernel-inl.h"
