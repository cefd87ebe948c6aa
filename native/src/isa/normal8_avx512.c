#include "isa/avx512.h"

enum { FIXED_WIDTH = 8 };

#include "arith/normal-inl.h"

#include "kernel/kernel-inl.h"

const kernel NORMAL8_AVX512 = KERNEL;
