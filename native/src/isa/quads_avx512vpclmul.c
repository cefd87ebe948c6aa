#include "isa/pclmul_quads.h"

enum { FIXED_WIDTH = 0, HALVES = 1 };

#include "arith/limbs-inl.h"

#include "kernel/kernel-inl.h"

const kernel QUADS_AVX512VPCLMUL = KERNEL;
