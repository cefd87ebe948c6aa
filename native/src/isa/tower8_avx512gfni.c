#include "isa/avx512.h"

enum { FIXED_WIDTH = 1, GROUPS = 4 };

#include "arith/tower-inl.h"

#include "kernel/kernel-inl.h"

const kernel TOWER8_AVX512GFNI = KERNEL;
