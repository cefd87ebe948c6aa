#include "arith/logarithms-inl.h"

#include "kernel/kernel-inl.h"

const kernel LOGARITHMS_PORTABLE = KERNEL;
