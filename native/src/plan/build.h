#ifndef GABIDULIN_BUILD_H
#define GABIDULIN_BUILD_H

#include "core.h"

// Makes the core of a code for a kernel, with the spectrum by butterflies or by the dense map.
// What the core points to is in `kept`.
void core_build(core *target, const code *c, const kernel *k, bool butterflies, arena *kept,
                arena *scratch);

#endif
