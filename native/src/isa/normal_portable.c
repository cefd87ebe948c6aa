#include "isa/portable.h"

#include "arith/normal-inl.h"

#include "kernel/kernel-inl.h"

const kernel NORMAL_PORTABLE = KERNEL;
