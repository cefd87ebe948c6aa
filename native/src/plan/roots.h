#ifndef GABIDULIN_ROOTS_H
#define GABIDULIN_ROOTS_H

#include "plan/arena.h"
#include "plan/field.h"

// Finds a root of y^degree + sum of lower[i] y^i, for degree >= 2. Returns false unless the
// polynomial has as many roots in the field as its degree. Quickest on coefficients 0 and 1.
bool find_root(arena *memory, const field *f, const element *lower, int degree, element *root);

#endif
