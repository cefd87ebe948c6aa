#include "batch.h"

#include "arguments.h"
#include "cpu.h"
#include "erasures.h"
#include "staging.h"

// The struct as it was first released ends with this field.
enum { LEAST_BATCH = offsetof(gabidulin_batch, ranks) + sizeof(int8_t *) };

static bool is_complete(const gabidulin_batch *b) {
  return !b->words != !b->syndromes && !b->points == !b->pairs &&
         !b->known_values == !b->value_count && !b->known_locations == !b->location_count &&
         b->ranks && (b->messages || b->errors);
}

static bool fit_together(const gabidulin_plan *plan, const gabidulin_batch *b) {
  bool has_erasures = b->missing || b->value_count || b->location_count;
  return b->syndromes ? !b->points && !has_erasures : !plan->tail || !has_erasures;
}

// Everything that does not depend on where the buffers lie or on what they hold.
static gabidulin_status read_batch(gabidulin_batch *b, const gabidulin_plan *plan,
                                   const gabidulin_batch *given) {
  enum { MOST = GABIDULIN_MOST_ENTRIES };
  if (!plan || !given || !read_growing(b, sizeof *b, LEAST_BATCH, given)) {
    return GABIDULIN_BAD_ARGUMENT;
  }
  if (b->count == 0) return GABIDULIN_OK;
  size_t longest;
  if (!is_complete(b) ||
      __builtin_mul_overflow(b->count, (size_t)2 * MOST * MOST * plan->size.bytes, &longest)) {
    return GABIDULIN_BAD_ARGUMENT;
  }
  if (!fit_together(plan, b)) return GABIDULIN_UNSUPPORTED_BATCH;
  if (b->pairs > MOST || b->value_count > MOST || b->location_count > MOST) {
    return GABIDULIN_TOO_LARGE;
  }
  job word = job_of(plan, b);
  if (highest_rank(&word, plan->size.m) > MOST_RANK) return GABIDULIN_TOO_LARGE;
  return b->location_count && plan->size.constant_time ? GABIDULIN_NOT_CONSTANT_TIME : GABIDULIN_OK;
}

typedef struct extent {
  const void *start; // NULL if the batch has no such buffer
  size_t bytes;
} extent;

// The first buffers hold elements, and the last are written.
enum { ELEMENT_INPUTS = 5, FIRST_OUTPUT = 6, BUFFERS = 10 };

static gabidulin_status check_buffers(const gabidulin_plan *plan, const gabidulin_batch *b,
                                      const void *workspace) {
  const sizes *size = &plan->size;
  size_t entries = entries_of(plan, b), column = b->count * size->bytes;
  const extent all[BUFFERS] = {
      {b->words, entries * column},
      {b->syndromes, (entries - size->k) * column},
      {b->points, b->pairs * column},
      {b->known_values, b->value_count * column},
      {b->known_locations, b->location_count * entries * column},
      {b->missing, b->count * ((entries + 7) / 8)},
      {b->messages, size->k * column},
      {b->errors, entries * column},
      {b->ranks, b->count},
      {workspace, staged_workspace_size(plan, b)},
  };
  for (const extent *out = all + FIRST_OUTPUT; out < all + BUFFERS; out++) {
    for (const extent *other = all; out->start && other < out; other++) {
      if (other->start && other->bytes &&
          overlap(out->start, out->bytes, other->start, other->bytes)) {
        return GABIDULIN_BAD_ARGUMENT;
      }
    }
  }
  bool spare = b->missing && has_spare_positions(b->missing, entries, b->count);
  for (const extent *in = all; in < all + ELEMENT_INPUTS; in++) {
    if (in->start) spare |= has_spare_bits(size, in->start, in->bytes / size->bytes);
  }
  if (spare) return GABIDULIN_SPARE_BITS;
  return lie_in_subfield(plan, b->known_locations, b->count * b->location_count * entries)
             ? GABIDULIN_OK
             : GABIDULIN_BAD_LOCATION;
}

NOINLINE gabidulin_status check_and_decode(const gabidulin_plan *plan, const gabidulin_batch *given,
                                           void *workspace, uint8_t *trace) {
  gabidulin_batch b;
  gabidulin_status status = read_batch(&b, plan, given);
  if (status || b.count == 0) return status;
  status = workspace ? check_buffers(plan, &b, workspace) : GABIDULIN_BAD_ARGUMENT;
  if (!status) decode_staged(plan, &b, workspace, trace);
  return status;
}

gabidulin_status decode_batch(const gabidulin_plan *plan, const gabidulin_batch *given,
                              void *workspace, uint8_t *trace) {
  gabidulin_status status = check_and_decode(plan, given, workspace, trace);
  forget_secrets(plan);
  return status;
}

GABIDULIN_EXPORT gabidulin_status gabidulin_decode_batch(const gabidulin_plan *plan,
                                                         const gabidulin_batch *batch,
                                                         void *workspace) {
  return decode_batch(plan, batch, workspace, NULL);
}

GABIDULIN_EXPORT size_t gabidulin_batch_workspace_size(const gabidulin_plan *plan,
                                                       const gabidulin_batch *batch) {
  gabidulin_batch b;
  return read_batch(&b, plan, batch) ? 0 : staged_workspace_size(plan, &b);
}
