#include "isa/neon.h"

enum { FIXED_WIDTH = 0 };

#include "arith/normal-inl.h"

#include "kernel/kernel-inl.h"

const kernel NORMAL_NEON = KERNEL;
