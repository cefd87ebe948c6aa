#include "isa/pmull.h"

enum { FIXED_WIDTH = 0, HALVES = 2 };

#include "arith/limbs-inl.h"

#include "kernel/kernel-inl.h"

const kernel LIMBS_NEONPMULL = KERNEL;
