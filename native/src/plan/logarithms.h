#ifndef GABIDULIN_LOGARITHMS_H
#define GABIDULIN_LOGARITHMS_H

#include "core.h"

// For a field of at most MAX_LOG_BITS.
log_field tabulate_logarithms(const code *c, arena *memory);

#endif
