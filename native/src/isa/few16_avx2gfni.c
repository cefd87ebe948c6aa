#include "isa/avx2.h"

enum { FIXED_WIDTH = 2, GROUPS = 1 };

#include "arith/tower-inl.h"

#include "kernel/kernel-inl.h"

const kernel FEW16_AVX2GFNI = KERNEL;
