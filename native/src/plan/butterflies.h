#ifndef GABIDULIN_BUTTERFLIES_H
#define GABIDULIN_BUTTERFLIES_H

#include "core.h"

// The products by constants that the butterflies take for a field of this size.
int butterfly_products(int bits);

// The network, but for its factors: those are left in `factors`, in the user's basis.
network plan_butterflies(const code *c, matrix *factors, arena *kept, arena *scratch);

#endif
