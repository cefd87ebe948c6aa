#include "isa/avx512.h"

enum { FIXED_WIDTH = 2, GROUPS = 2 };

#include "arith/tower-inl.h"

#include "kernel/kernel-inl.h"

const kernel TOWER16_AVX512GFNI = KERNEL;
