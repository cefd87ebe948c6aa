#include "isa/portable.h"

enum { FIXED_WIDTH = 0 };

#include "arith/polynomial-inl.h"

#include "kernel/kernel-inl.h"

const kernel POLYNOMIAL_PORTABLE = KERNEL;
