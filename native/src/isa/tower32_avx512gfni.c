#include "isa/avx512.h"

enum { FIXED_WIDTH = 4, GROUPS = 1 };

#include "arith/tower-inl.h"

#include "kernel/kernel-inl.h"

const kernel TOWER32_AVX512GFNI = KERNEL;
