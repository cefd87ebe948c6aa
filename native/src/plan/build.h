#ifndef GABIDULIN_BUILD_H
#define GABIDULIN_BUILD_H

#include "core.h"

// A kernel, and whether it takes the spectrum by butterflies or by the dense map.
typedef struct method {
  const kernel *kernel;
  bool butterflies;
} method;

// A code's constants in one arithmetic's basis, each made when a core first needs it.
typedef struct builder builder;

// The builder lives in `scratch`, and what its cores point to in `kept`.
builder *builder_new(const code *c, arithmetic kind, arena *kept, arena *scratch);

// The kernel must have the builder's arithmetic.
core builder_core(builder *b, method how);

#endif
