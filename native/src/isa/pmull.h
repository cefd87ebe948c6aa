// NEON with its carry-less multiplier, which is part of the optional cryptographic extension.
#ifndef GABIDULIN_PMULL_H
#define GABIDULIN_PMULL_H

#include "isa/neon.h"
#include "isa/unpaired.h"

INLINE vec clmul_low(vec a, vec b) {
  return (vec)vreinterpretq_u64_p128(vmull_p64((poly64_t)a[0], (poly64_t)b[0]));
}
INLINE vec clmul_high(vec a, vec b) {
  return (vec)vreinterpretq_u64_p128(vmull_high_p64((poly64x2_t)a, (poly64x2_t)b));
}
INLINE vec low_limbs(vec a, vec b) { return (vec)vzip1q_u64((uint64x2_t)a, (uint64x2_t)b); }
INLINE vec high_limbs(vec a, vec b) { return (vec)vzip2q_u64((uint64x2_t)a, (uint64x2_t)b); }

#endif
