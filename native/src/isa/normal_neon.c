#include "isa/neon.h"

#include "arith/normal-inl.h"

#include "kernel/kernel-inl.h"

const kernel NORMAL_NEON = KERNEL;
