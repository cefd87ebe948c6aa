#include "isa/avx2.h"

enum { FIXED_WIDTH = 2, GROUPS = 4 };

#include "arith/tower-inl.h"

#include "kernel/kernel-inl.h"

const kernel TOWER16_AVX2GFNI = KERNEL;
