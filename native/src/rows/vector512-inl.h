// 64 bytes of a row, in an AVX-512 register.
#include "x86.h"

enum { BLOCK_VECTORS = 4 };
typedef __m512i vector;

static inline vector zero(void) { return _mm512_setzero_si512(); }
static inline vector load(const uint8_t *from) { return _mm512_loadu_si512(from); }
static inline void store(uint8_t *to, vector v) { _mm512_storeu_si512(to, v); }
