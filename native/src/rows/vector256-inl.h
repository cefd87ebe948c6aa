// 32 bytes of a row, in an AVX2 register.
#include "x86.h"

enum { BLOCK_VECTORS = 2 };
typedef __m256i vector;

static inline vector zero(void) { return _mm256_setzero_si256(); }
static inline vector load(const uint8_t *from) { return _mm256_loadu_si256((const void *)from); }
static inline void store(uint8_t *to, vector v) { _mm256_storeu_si256((void *)to, v); }
