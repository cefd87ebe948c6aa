// One word of a small field, in the user's basis, multiplied by tables of logarithms. A look-up has
// a shorter latency than a carry-less product and its reduction.
#include <stddef.h>

#include "core.h"

enum { ARITHMETIC = LOGARITHMS, FIXED_WIDTH = 1, GROUPS = 1, LANES = 1, VEC_BYTES = 8 };
typedef uint64_t vec;

INLINE bool any_set(vec a) { return a; }

#include "arith/slices-inl.h"

static int slices_for(const sizes *size) { return (void)size, 1; }
static int scratch_vectors(const core *c) { return (void)c, 0; }

INLINE vec nonzero_lanes(vec any) { return any ? UINT64_MAX : 0; }
INLINE void broadcast(const context *x, vec *out, const element *value) {
  (void)x, *out = value->limb[0];
}

INLINE void products(const context *x, vec *out, int outputs, factors f) {
  const log_field *tables = &x->core->log;
  for (int o = 0; o < outputs; o++) {
    vec sum = 0;
    for (int p = 0; p < f.count; p++) {
      sum ^=
          tables
              ->power[(size_t)tables->log[f.a[p * f.a_step]] + tables->log[f.b[p * f.b_step + o]]];
    }
    out[o] = sum;
  }
}

INLINE void twist(const context *x, vec *array, int count) {
  for (int i = 0; i < count; i++) array[i] = x->core->log.sigma[array[i]];
}

INLINE void invert(const context *x, vec *out, const vec *a) {
  const log_field *tables = &x->core->log;
  *out = tables->power[tables->order - tables->log[*a]];
}

// Two rows at a time share their loads; the plan pads the map with a row.
INLINE void apply(const context *x, vec *out, const fixed_map *map, int rows, const vec *in) {
  const log_field *tables = &x->core->log;
  int columns = map->columns;
  for (int row = 0; row < rows; row += 2) {
    const uint16_t *entries = map->logs + row * columns;
    vec first = 0, second = 0;
    for (int i = 0; i < columns; i++) {
      const uint16_t *multiples = tables->power + tables->log[in[i]];
      first ^= multiples[entries[i]];
      second ^= multiples[entries[columns + i]];
    }
    out[row] = first;
    if (row + 1 < rows) out[row + 1] = second;
  }
}

INLINE void load(const context *x, vec *out, const uint8_t *packed, int count) {
  bool is_wide = x->core->size.bytes == 2;
  for (int i = 0; i < count; i++)
    out[i] = is_wide ? packed[2 * i] | packed[2 * i + 1] << 8 : packed[i];
}

INLINE void store(const context *x, uint8_t *packed, const vec *in, int count) {
  bool is_wide = x->core->size.bytes == 2;
  for (int i = 0; i < count; i++) {
    *packed++ = (uint8_t)in[i];
    if (is_wide) *packed++ = (uint8_t)(in[i] >> 8);
  }
}

INLINE void store_ranks(int8_t *ranks, const mask *of_rank, int highest) {
  *ranks = (int8_t)rank_bytes(of_rank, highest, 0);
}
