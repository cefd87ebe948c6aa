// The carry-less arithmetic's registers, where each holds one slice; compare pclmul_pairs.h.
#ifndef GABIDULIN_UNPAIRED_H
#define GABIDULIN_UNPAIRED_H

enum { PACK = 1 };
typedef vec reg;

INLINE reg joined(const vec *parts) { return parts[0]; }
INLINE reg repeated(const vec *slice) { return *slice; }
INLINE vec part_of(reg whole, int part) { return (void)part, whole; }

#endif
