#include "isa/avx2.h"

#include "arith/polynomial-inl.h"

#include "kernel/kernel-inl.h"

const kernel POLYNOMIAL_AVX2 = KERNEL;
