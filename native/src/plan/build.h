#ifndef GABIDULIN_BUILD_H
#define GABIDULIN_BUILD_H

#include "core.h"

// Which maps go through butterflies, rather than stay dense.
typedef struct butterfly_use {
  bool spectrum, encoding;
} butterfly_use;

// A code's constants in one arithmetic's basis, each made when a core first needs it.
typedef struct builder builder;

// The builder lives in `scratch`, and what its cores point to in `kept`.
builder *builder_new(const code *c, arithmetic kind, arena *kept, arena *scratch);

// The kernel must have the builder's arithmetic.
core builder_core(builder *b, const kernel *k, butterfly_use use);

#endif
