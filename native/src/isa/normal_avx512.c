#include "isa/avx512.h"

#include "arith/normal-inl.h"

#include "kernel/kernel-inl.h"

const kernel NORMAL_AVX512 = KERNEL;
