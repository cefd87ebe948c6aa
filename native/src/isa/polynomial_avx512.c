#include "isa/avx512.h"

#include "arith/polynomial-inl.h"

#include "kernel/kernel-inl.h"

const kernel POLYNOMIAL_AVX512 = KERNEL;
