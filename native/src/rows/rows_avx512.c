// Two shuffles look up the products of each byte's nibbles, and one instruction adds both.
#include "rows/paths.h"
#include "rows/vector512-inl.h"

#define KERNEL rows_avx512
enum { XOR_OF_THREE = 0x96 };

typedef struct {
  vector low, high;
} operand, factor;

static inline operand as_operand(vector v) {
  const vector nibble = _mm512_set1_epi8(15);
  return (operand){_mm512_and_si512(v, nibble), _mm512_and_si512(_mm512_srli_epi16(v, 4), nibble)};
}

static inline vector repeat(const uint8_t *sixteen) {
  return _mm512_broadcast_i32x4(_mm_loadu_si128((const void *)sixteen));
}

static inline factor as_factor(const rows_tables *tables, uint8_t c) {
  return (factor){repeat(tables->nibbles[c]), repeat(tables->nibbles[c] + 16)};
}

static inline vector add_product(vector sum, factor f, operand x) {
  return _mm512_ternarylogic_epi64(sum, _mm512_shuffle_epi8(f.low, x.low),
                                   _mm512_shuffle_epi8(f.high, x.high), XOR_OF_THREE);
}

#include "rows/kernel-inl.h"
