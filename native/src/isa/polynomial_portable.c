#include "isa/portable.h"

#include "arith/polynomial-inl.h"

#include "kernel/kernel-inl.h"

const kernel POLYNOMIAL_PORTABLE = KERNEL;
