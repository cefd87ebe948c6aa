// Takes a gabidulin_batch through the kernels, one block at a time. No branch or address here
// depends on the data, except where known locations are cancelled.
#include "staging.h"

#include "blocks.h"
#include "erasures.h"
#include "kernel/pairs.h"

// One block's packed arrays, which follow the kernels' own room in the workspace.
typedef struct stage {
  core core;
  int pairs, values;
  size_t word_bytes;
  uint8_t *room, *words, *x, *y, *known, *locations, *messages;
  int8_t *ranks;
} stage;

static bool needs_pairs(const gabidulin_plan *plan, const gabidulin_batch *b) {
  return plan->tail || b->points || b->missing || b->value_count || b->location_count;
}

static uint8_t *take(uintptr_t *next, size_t bytes) {
  uintptr_t first = *next;
  *next += bytes;
  return (uint8_t *)first; // NOLINT(performance-no-int-to-ptr): measuring starts from address 0
}

// Returns the address after the last array.
static uintptr_t lay_out(stage *s, const gabidulin_plan *plan, const gabidulin_batch *b,
                         const core *c, uintptr_t next) {
  size_t bytes = plan->size.bytes, lanes = c->kernel->lanes;
  s->pairs = (int)entries_of(plan, b) - plan->tail;
  s->values = (int)b->value_count + plan->tail;
  s->word_bytes = entries_of(plan, b) * bytes;
  s->core = core_for_pairs(c, s->pairs, s->values);
  size_t room = needs_pairs(plan, b) ? c->kernel->pairs_workspace_size(&s->core) : 0;
  bool runs_plain = !needs_pairs(plan, b) || b->errors;
  s->room = take(&next, runs_plain && plan->workspace > room ? plan->workspace : room);
  s->words = take(&next, b->syndromes ? lanes * s->word_bytes : 0);
  s->x = take(&next, lanes * s->pairs * bytes);
  s->y = take(&next, lanes * s->pairs * bytes);
  s->known = take(&next, lanes * s->values * bytes);
  s->locations = take(&next, b->location_count * s->word_bytes);
  s->messages = take(&next, lanes * plan->size.k * bytes);
  s->ranks = (int8_t *)take(&next, lanes);
  return next;
}

// The routes that a batch of this count, or of any smaller one, may take.
size_t staged_workspace_size(const gabidulin_plan *plan, const gabidulin_batch *b) {
  size_t most = 0;
  for (const route *r = plan->routes; r < plan->routes + plan->route_count; r++) {
    if (b->count <= 1 && r != route_for(plan, 1)) continue;
    stage s;
    size_t needed = lay_out(&s, plan, b, &r->core, WORKSPACE_ALIGNMENT);
    if (needed > most) most = needed;
  }
  return most;
}

size_t augmented_workspace_size(const gabidulin_plan *plan) {
  size_t needed = staged_workspace_size(plan, &(gabidulin_batch){.count = SIZE_MAX});
  return needed > plan->workspace ? needed : plan->workspace;
}

// Copies `count` rows that lie `step` bytes apart, and fills the other lanes with zeros.
static void gather(uint8_t *out, size_t lanes, size_t bytes, const uint8_t *in, size_t step,
                   size_t count) {
  if (bytes == 0) return;
  if (step == bytes) {
    memcpy(out, in, count * bytes);
  } else if (step == 0) {
    memcpy(out, in, bytes);
    for (size_t done = 1; done < count; done *= 2) {
      memcpy(out + done * bytes, out, (done < count - done ? done : count - done) * bytes);
    }
  } else {
    for (size_t i = 0; i < count; i++) memcpy(out + i * bytes, in + i * step, bytes);
  }
  memset(out + count * bytes, 0, (lanes - count) * bytes);
}

// The part of a batch that one block takes.
typedef struct piece {
  size_t first, count;
  const uint8_t *words;
} piece;

static void apply_erasures(const stage *s, const gabidulin_plan *plan, const gabidulin_batch *b,
                           piece p) {
  int bytes = plan->size.bytes;
  size_t step = (s->pairs + 7) / 8, rows_bytes = b->location_count * s->word_bytes;
  const uint8_t *missing = b->missing ? b->missing + p.first * step : NULL;
  if (missing) {
    drop_missing(s->x, p.count, s->pairs, bytes, missing, step);
    drop_missing(s->y, p.count, s->pairs, bytes, missing, step);
  }
  for (size_t i = 0; b->location_count && i < p.count; i++) {
    memcpy(s->locations, b->known_locations + (p.first + i) * rows_bytes, rows_bytes);
    if (missing)
      drop_missing(s->locations, b->location_count, s->pairs, bytes, missing + i * step, 0);
    cancel_locations(plan, s->x + i * s->word_bytes, s->y + i * s->word_bytes, s->pairs,
                     s->locations, b->location_count);
  }
}

// The tail of an augmented word is pure error, so its entries are known values.
static pair_block stage_pairs(const stage *s, const gabidulin_plan *plan, const gabidulin_batch *b,
                              piece p) {
  size_t lanes = s->core.kernel->lanes, bytes = plan->size.bytes;
  size_t head = s->pairs * bytes, known = s->values * bytes;
  if (b->points) {
    gather(s->x, lanes, head, b->points + p.first * head, head, p.count);
  } else {
    gather(s->x, lanes, head, plan->points, 0, p.count);
  }
  gather(s->y, lanes, head, p.words, s->word_bytes, p.count);
  if (plan->tail) {
    gather(s->known, lanes, known, p.words + head, s->word_bytes, p.count);
  } else if (b->known_values) {
    gather(s->known, lanes, known, b->known_values + p.first * known, known, p.count);
  }
  apply_erasures(s, plan, b, p);
  return (pair_block){.pairs = s->pairs,
                      .values = s->values,
                      .x = s->x,
                      .y = s->y,
                      .known = s->known,
                      .known_are_error = plan->tail > 0,
                      .messages = s->messages,
                      .ranks = s->ranks};
}

// A word with this syndrome is k zeros followed by it.
static const uint8_t *words_of(const stage *s, const gabidulin_plan *plan, const gabidulin_batch *b,
                               size_t first, size_t count) {
  if (b->words) return b->words + first * s->word_bytes;
  size_t zeros = plan->size.k * plan->size.bytes, rest = s->word_bytes - zeros;
  for (size_t i = 0; i < count; i++) {
    memset(s->words + i * s->word_bytes, 0, zeros);
    memcpy(s->words + i * s->word_bytes + zeros, b->syndromes + (first + i) * rest, rest);
  }
  return s->words;
}

static void write_errors(const stage *s, const gabidulin_plan *plan, uint8_t *errors, piece p) {
  encode_checked(plan, s->messages, p.count, errors, s->room);
  size_t bytes = s->word_bytes;
  for (size_t i = 0; i < p.count; i++, errors += bytes, p.words += bytes) {
    uint8_t decoded = (uint8_t)opaque(((uint8_t)s->ranks[i] >> 7) - 1);
    for (size_t j = 0; j < bytes; j++) errors[j] = (errors[j] ^ p.words[j]) & decoded;
  }
}

void decode_staged(const gabidulin_plan *plan, const gabidulin_batch *b, void *workspace,
                   uint8_t *trace) {
  uintptr_t aligned = (uintptr_t)workspace + -(uintptr_t)workspace % WORKSPACE_ALIGNMENT;
  size_t bytes = plan->size.bytes, message_bytes = plan->size.k * bytes;
  stage s;
  const core *staged = NULL;
  for (piece p = {0}; p.first < b->count; p.first += p.count) {
    size_t left = b->count - p.first;
    const core *c = &route_for(plan, left)->core;
    if (p.first == 0 || c != staged) lay_out(&s, plan, b, staged = c, aligned);
    p.count = left < (size_t)c->kernel->lanes ? left : (size_t)c->kernel->lanes;
    p.words = words_of(&s, plan, b, p.first, p.count);
    if (needs_pairs(plan, b)) {
      pair_block block = stage_pairs(&s, plan, b, p);
      block.trace = trace ? trace + p.first * 2 * bytes : NULL;
      block.trace_step = (b->count + MOST_LANES) * 2 * bytes;
      c->kernel->decode_pairs(&s.core, &block, s.room);
    } else {
      decode_plain(plan, p.words, p.count, s.messages, s.ranks, s.room);
    }
    if (b->messages) {
      memcpy(b->messages + p.first * message_bytes, s.messages, p.count * message_bytes);
    }
    memcpy(b->ranks + p.first, s.ranks, p.count);
    if (b->errors) write_errors(&s, plan, b->errors + p.first * s.word_bytes, p);
  }
}
