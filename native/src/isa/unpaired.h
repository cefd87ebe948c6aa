// The carry-less arithmetic's registers, where each holds one slice; compare pclmul_pairs.h.
#ifndef GABIDULIN_UNPAIRED_H
#define GABIDULIN_UNPAIRED_H

enum { PACK = 1 };
typedef vec reg;

INLINE reg pair_of(vec first, vec second) { return (void)second, first; }
INLINE reg twice(const vec *slice) { return *slice; }
INLINE vec first_of(reg pair) { return pair; }
INLINE vec second_of(reg pair) { return (void)pair, (vec){0}; }

#endif
