#include "isa/pclmul_pairs.h"

enum { FIXED_WIDTH = 1, HALVES = 1 };

#include "arith/limbs-inl.h"

#include "kernel/kernel-inl.h"

const kernel LIMB_AVX2VPCLMUL = KERNEL;
