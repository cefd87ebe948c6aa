#include "isa/neon.h"

enum { FIXED_WIDTH = 16 };

#include "arith/polynomial-inl.h"

#include "kernel/kernel-inl.h"

const kernel POLYNOMIAL16_NEON = KERNEL;
