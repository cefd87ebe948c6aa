#ifndef GABIDULIN_COST_H
#define GABIDULIN_COST_H

#include "dispatch.h"
#include "plan/build.h"

typedef struct estimate {
  double cycles;             // to decode one block at the full error rank
  butterfly_use butterflies; // where they beat the dense maps
} estimate;

bool allows_butterflies(const variant *v, const sizes *size);

estimate estimate_cost(const variant *v, const sizes *size);

#endif
