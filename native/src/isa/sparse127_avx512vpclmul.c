#include "isa/avx512.h"

#define HAS_SPARSE_MODULUS
enum { FIXED_WIDTH = 2, HALVES = 2 };

#include "arith/limbs-inl.h"

#include "kernel/kernel-inl.h"

const kernel SPARSE127_AVX512VPCLMUL = KERNEL;
