#ifndef GABIDULIN_COST_H
#define GABIDULIN_COST_H

#include "dispatch.h"

typedef struct estimate {
  double cycles;    // to decode one block at the full error rank
  bool butterflies; // whether they beat the dense map
} estimate;

estimate estimate_cost(const variant *v, const sizes *size);

#endif
