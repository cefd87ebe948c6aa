// Sixteen-byte vectors with the carry-less multiplier, for one word at a time.
#ifndef GABIDULIN_PCLMUL_H
#define GABIDULIN_PCLMUL_H

#include "isa/portable.h"
#include "isa/unpaired.h"
#include "x86.h"

typedef __m128i raw;

INTRINSIC vec clmul_low(vec a, vec b) { return (vec)_mm_clmulepi64_si128((raw)a, (raw)b, 0); }
INTRINSIC vec clmul_high(vec a, vec b) { return (vec)_mm_clmulepi64_si128((raw)a, (raw)b, 17); }
INLINE vec low_limbs(vec a, vec b) { return (vec)_mm_unpacklo_epi64((raw)a, (raw)b); }
INLINE vec high_limbs(vec a, vec b) { return (vec)_mm_unpackhi_epi64((raw)a, (raw)b); }

#endif
