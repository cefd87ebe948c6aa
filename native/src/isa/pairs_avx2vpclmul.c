#include "isa/pclmul_pairs.h"

enum { FIXED_WIDTH = 0, HALVES = 1 };

#include "arith/limbs-inl.h"

#include "kernel/kernel-inl.h"

const kernel PAIRS_AVX2VPCLMUL = KERNEL;
