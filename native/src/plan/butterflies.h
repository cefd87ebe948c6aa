#ifndef GABIDULIN_BUTTERFLIES_H
#define GABIDULIN_BUTTERFLIES_H

#include "core.h"

// The products by constants that the butterflies take for a field of this size.
int butterfly_products(int bits);

// Sets the core's `fast` and `place`. `from_user` takes the factors to the core's basis.
void plan_butterflies(core *target, const code *c, const linear_map *from_user, arena *kept,
                      arena *scratch);

#endif
