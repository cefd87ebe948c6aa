#include "isa/neon.h"

#include "arith/polynomial-inl.h"

#include "kernel/kernel-inl.h"

const kernel POLYNOMIAL_NEON = KERNEL;
