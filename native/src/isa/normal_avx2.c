#include "isa/avx2.h"

#include "arith/normal-inl.h"

#include "kernel/kernel-inl.h"

const kernel NORMAL_AVX2 = KERNEL;
