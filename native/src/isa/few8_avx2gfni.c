#include "isa/avx2.h"

enum { FIXED_WIDTH = 1, GROUPS = 1 };

#include "arith/tower-inl.h"

#include "kernel/kernel-inl.h"

const kernel FEW8_AVX2GFNI = KERNEL;
