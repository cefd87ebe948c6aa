// Eight bytes in a word: c * x is the sum of c * 2^b over the bits b that x has.
#include <string.h>

#include "rows/paths.h"

#define KERNEL rows_portable
enum { BLOCK_VECTORS = 2 };

typedef uint64_t vector;
typedef struct {
  uint64_t has_bit[8]; // all ones in the bytes that have bit b
} operand;
typedef const uint64_t *factor;

static inline vector zero(void) { return 0; }

static inline vector load(const uint8_t *from) {
  vector v;
  memcpy(&v, from, sizeof v);
  return v;
}

static inline void store(uint8_t *to, vector v) { memcpy(to, &v, sizeof v); }

static inline operand as_operand(vector v) {
  operand x;
#pragma GCC unroll 8
  for (int b = 0; b < 8; b++) x.has_bit[b] = (v >> b & 0x0101010101010101U) * 0xFF;
  return x;
}

static inline factor as_factor(const rows_tables *tables, uint8_t c) { return tables->doubles[c]; }

static inline vector add_product(vector sum, factor f, operand x) {
#pragma GCC unroll 8
  for (int b = 0; b < 8; b++) sum ^= f[b] & x.has_bit[b];
  return sum;
}

#include "rows/kernel-inl.h"
