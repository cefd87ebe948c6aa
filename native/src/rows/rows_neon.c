// Two table instructions look up the products of each byte's nibbles.
#include <arm_neon.h>

#include "rows/paths.h"

#define KERNEL rows_neon
enum { BLOCK_VECTORS = 4 };

typedef uint8x16_t vector;
typedef struct {
  vector low, high;
} operand, factor;

static inline vector zero(void) { return vdupq_n_u8(0); }
static inline vector load(const uint8_t *from) { return vld1q_u8(from); }
static inline void store(uint8_t *to, vector v) { vst1q_u8(to, v); }

static inline operand as_operand(vector v) {
  return (operand){vandq_u8(v, vdupq_n_u8(15)), vshrq_n_u8(v, 4)};
}

static inline factor as_factor(const rows_tables *tables, uint8_t c) {
  return (factor){load(tables->nibbles[c]), load(tables->nibbles[c] + 16)};
}

static inline vector add_product(vector sum, factor f, operand x) {
  return veorq_u8(sum, veorq_u8(vqtbl1q_u8(f.low, x.low), vqtbl1q_u8(f.high, x.high)));
}

#include "rows/kernel-inl.h"
