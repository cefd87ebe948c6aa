#ifndef GABIDULIN_PLAN_H
#define GABIDULIN_PLAN_H

#include "dispatch.h"
#include "wipe.h"

typedef struct route {
  const variant *variant;
  double cycles; // expected, for a block
  core core;
} route;

struct gabidulin_plan {
  arena memory;
  sizes size;
  int tail;        // the zeros that end an augmented codeword
  bool is_on_rows; // it has no maps for the plain kernels, so that its points may be dependent
  field field;
  const uint8_t *points, *dual_points; // packed; a plan on rows has no dual points
  size_t kernel_workspace, workspace;  // the kernels' part comes first, then a padded block
  int route_count;
  route routes[MAX_CANDIDATES]; // from the cheapest for each word to the one for a lone word
};

static inline bool decodes_on_pairs(const gabidulin_plan *plan) {
  return IS_SMALL || plan->is_on_rows || plan->tail;
}

// The last thing that a call of the interface does, whatever its status.
static inline void forget_secrets(const gabidulin_plan *plan) {
  if (plan && plan->size.constant_time) wipe_stack();
}

// A padded block can decode one word sooner than this does, but not encode it.
static inline const route *lone_route(const gabidulin_plan *plan) {
  return plan->routes + plan->route_count - 1;
}

// The route that takes the first words of a batch: all its whole blocks, or else the whole batch
// in one padded block.
static inline const route *route_for(const gabidulin_plan *plan, size_t count) {
  const route *best = lone_route(plan);
  if (count <= 1) return best > plan->routes && best[-1].cycles < best->cycles ? best - 1 : best;
  double rest = 0;
  for (const route *r = best; r >= plan->routes; r--) {
    size_t lanes = r->core.kernel->lanes;
    double cycles = count >= lanes ? r->cycles * (double)count / (double)lanes : r->cycles;
    if (r == best || count >= lanes || cycles < rest) {
      best = r;
      rest = cycles;
    }
  }
  return best;
}

#endif
