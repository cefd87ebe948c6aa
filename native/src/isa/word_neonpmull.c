#include "isa/pmull.h"

enum { FIXED_WIDTH = 0, HALVES = 1 };

#include "arith/limbs-inl.h"

#include "kernel/kernel-inl.h"

const kernel WORD_NEONPMULL = KERNEL;
