#include "isa/avx2.h"

#define HAS_SPARSE_MODULUS
#define HAS_PLANNED_MODULUS
enum { FIXED_WIDTH = 1, HALVES = 2 };

#include "arith/limbs-inl.h"

#include "kernel/kernel-inl.h"

const kernel SPARSE_AVX2VPCLMUL = KERNEL;
