#include "cost.h"

#include "plan/butterflies.h"

estimate estimate_cost(const variant *v, const sizes *size) {
  double bits = size->bits, limbs = (size->bits + 63) >> 6, product = bits * bits / 3;
  if (v->engine == GABIDULIN_ENGINE_GFNI) product = bits * bits / 32;
  if (v->engine == GABIDULIN_ENGINE_CLMUL) {
    product = limbs * limbs *
              (v->isa == GABIDULIN_ISA_PORTABLE ? 100
               : v->kernel->lanes > 1           ? 8
                                                : 6);
  }
  bool fast = v->kernel->arithmetic != NORMAL_BITS && v->kernel->lanes > 1 &&
              butterfly_products(size->bits) * 6 < size->n * size->n;
  return (estimate){product * size->n * size->n, fast};
}
