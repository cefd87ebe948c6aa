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

// A builder for another code with the same field and sigma, which spares the search for a basis.
// What its cores point to is scratch too.
builder *builder_for(const code *c, const builder *original);

// The kernel must have the builder's arithmetic.
core builder_core(builder *b, const kernel *k, butterfly_use use);

#endif
