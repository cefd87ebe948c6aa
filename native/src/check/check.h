// No kernel serves before it has given known answers on this CPU. The checks see a kernel only
// through its entry in dispatch.c, so a new one needs nothing here.
#ifndef GABIDULIN_CHECK_H
#define GABIDULIN_CHECK_H

#include "check/answers.h"
#include "dispatch.h"
#include "plan/build.h"

// What the checks of one plan's cores share.
typedef struct examination {
  const code *code;
  arena *scratch;
  answers *answers; // NULL until a core needs them
  code *brief;      // likewise: the short code that stands in for a long one
} examination;

// Checks a core that `b` has made for the examination's code, and records a failure.
bool core_passes(examination *e, const variant *v, const core *made, const builder *b);

#endif
