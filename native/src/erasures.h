// Missing positions and known locations, as the kernels take them.
#ifndef GABIDULIN_ERASURES_H
#define GABIDULIN_ERASURES_H

#include "plan.h"

// Whether any of `count` words of so many entries has a missing position beyond its end.
bool has_spare_positions(const uint8_t *missing, size_t entries, size_t count);

// Whether all these packed elements lie in GF(q).
bool lie_in_subfield(const gabidulin_plan *plan, const uint8_t *packed, size_t count);

// Writes the dual points of up to `most` missing positions of each of `count` words, as the first
// terms of a block's `locations`, and returns their number. The other lanes repeat those words.
int list_missing(const gabidulin_plan *plan, uint8_t *first_terms, size_t lanes, int most,
                 const uint8_t *missing, size_t count);

// Makes the missing entries zero in each of `count` rows. Row i takes its positions from
// `missing` + i * step. The time does not depend on them.
void drop_missing(uint8_t *rows, size_t count, size_t entries, int bytes, const uint8_t *missing,
                  size_t step);

// Spends one pair on cancelling each location from the others, and makes it (0, 0). The locations
// are overwritten.
void cancel_locations(const gabidulin_plan *plan, uint8_t *x, uint8_t *y, size_t entries,
                      uint8_t *locations, size_t count);

#endif
