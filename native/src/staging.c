// Takes a gabidulin_batch through the kernels, one block at a time. No branch or address here
// depends on the data, except where known locations are cancelled or filtered.
#include "staging.h"

#include "blocks.h"
#include "erasures.h"
#include "items.h"

// One block's packed arrays, which follow the kernels' own room in the workspace.
typedef struct stage {
  const core *core;
  job job;
  size_t word_bytes, rows_bytes;
  uint8_t *room, *words, *x, *y, *known, *locations, *messages, *polynomials, *first_terms;
  int8_t *ranks;
  uint8_t *end;
} stage;

static bool has_locations(const gabidulin_batch *b) { return b->missing || b->location_count; }

// The plain kernels filter out locations, but not in constant time.
static bool needs_pairs(const gabidulin_plan *plan, const gabidulin_batch *b) {
  return decodes_on_pairs(plan) || b->points || b->value_count ||
         (has_locations(b) && plan->size.constant_time);
}

// Each location adds a filter, but spares the rows a step. A lone word waits for each product of a
// filter, while the rows take several at once.
static bool may_prefer_rows(const gabidulin_batch *b, const core *c) {
  enum { LEAST_SYNDROMES = 16 };
  return has_locations(b) && c->kernel->lanes == 1 && c->size.n - c->size.k >= LEAST_SYNDROMES;
}

// A word that has lost more entries than it has syndromes fails, whatever else it has lost.
static int most_missing(const gabidulin_plan *plan) { return plan->size.n - plan->size.k + 1; }

static bool encodes_on_rows(const gabidulin_plan *plan, const void *points) {
  return IS_SMALL || plan->is_on_rows || points;
}

static job encoding(const stage *s) {
  return (job){ENCODE_PAIRS, .k = s->job.k, .pairs = s->job.pairs, .order = 1};
}

// From a systematic message to its polynomial.
static job solving(const stage *s) {
  return (job){DECODE_PAIRS, .k = s->job.k, .pairs = s->job.k, .order = 1, .as_polynomial = true};
}

static size_t larger(size_t a, size_t b) { return a > b ? a : b; }

static size_t room_for(const stage *s, job j) {
  return s->core->kernel->rows_workspace_size(s->core, &j);
}

static void lay_out(stage *s, const gabidulin_plan *plan, const gabidulin_batch *b, const core *c,
                    bool encodes, uintptr_t next) {
  s->core = c;
  s->job = job_of(plan, b);
  s->word_bytes = entries_of(plan, b) * c->size.bytes;
  bool on_pairs = needs_pairs(plan, b), encodes_pairs = encodes && encodes_on_rows(plan, b->points);
  s->rows_bytes = on_pairs || may_prefer_rows(b, c) ? room_for(s, s->job) : 0;
  if (encodes_pairs) {
    s->rows_bytes =
        larger(s->rows_bytes, larger(room_for(s, encoding(s)), room_for(s, solving(s))));
  }
  int filtered = on_pairs ? 0 : (b->missing ? most_missing(plan) : 0) + (int)b->location_count;
  size_t plain_bytes = !on_pairs || (encodes && !encodes_pairs) ? plan->workspace : 0;
  if (filtered) plain_bytes = larger(plain_bytes, c->kernel->workspace_size(c, filtered));
  size_t lanes = c->kernel->lanes, column = lanes * c->size.bytes;
  s->room = take_bytes(&next, larger(s->rows_bytes, plain_bytes));
  s->words = take_bytes(&next, b->syndromes ? lanes * s->word_bytes : 0);
  s->first_terms = take_bytes(&next, filtered * column);
  s->x = take_bytes(&next, max(s->job.pairs, s->job.k) * column);
  s->y = take_bytes(&next, s->job.pairs * column);
  s->known = take_bytes(&next, s->job.values * column);
  s->locations = take_bytes(&next, b->location_count * s->word_bytes);
  s->messages = take_bytes(&next, s->job.k * column);
  s->polynomials = take_bytes(&next, encodes * s->job.k * column);
  s->ranks = (int8_t *)take_bytes(&next, lanes);
  s->end = take_bytes(&next, 0);
}

// The plain kernels wipe the room that they use.
static void leave(const stage *s) {
  if (!s->core || !s->core->size.constant_time) return;
  wipe(s->room, s->rows_bytes);
  wipe(s->words, s->end - s->words);
}

// The routes that a batch of this count, or of any smaller one, may take.
static size_t most_room(const gabidulin_plan *plan, const gabidulin_batch *b, bool encodes) {
  size_t most = 0;
  for (const route *r = plan->routes; r < plan->routes + plan->route_count; r++) {
    if (b->count <= 1 && r != route_for(plan, 1)) continue;
    stage s;
    lay_out(&s, plan, b, &r->core, encodes, WORKSPACE_ALIGNMENT);
    most = larger(most, (uintptr_t)s.end);
  }
  return most;
}

size_t staged_workspace_size(const gabidulin_plan *plan, const gabidulin_batch *b) {
  return most_room(plan, b, b->errors);
}

size_t pairs_workspace_size(const gabidulin_plan *plan, size_t count) {
  return most_room(plan, &(gabidulin_batch){.count = count}, true);
}

// The part of a batch that one block takes.
typedef struct piece {
  size_t first, count;
  const uint8_t *words, *points;
} piece;

// Moves on to the next block, and lays the stage out for its route. Returns false after the last.
static bool advance(stage *s, piece *p, const gabidulin_plan *plan, const gabidulin_batch *b,
                    bool encodes, void *workspace) {
  p->first += p->count;
  size_t left = b->count - p->first;
  const core *c = left ? &route_for(plan, left)->core : NULL;
  if (c != s->core) leave(s);
  if (!c) return false;
  if (c != s->core) lay_out(s, plan, b, c, encodes, (uintptr_t)aligned(workspace));
  p->count = left < (size_t)c->kernel->lanes ? left : (size_t)c->kernel->lanes;
  p->points = b->points ? b->points + p->first * b->pairs * plan->size.bytes : NULL;
  return true;
}

static void stage_points(const stage *s, const gabidulin_plan *plan, piece p) {
  size_t head = s->job.pairs * plan->size.bytes;
  gather(s->x, s->core->kernel->lanes, head, p.points ? p.points : plan->points,
         p.points ? head : 0, p.count);
}

static void run(const stage *s, job j, const uint8_t *in, uint8_t *out) {
  j.x = s->x;
  j.in = in;
  j.out = out;
  s->core->kernel->run_rows(s->core, &j, s->room);
}

static void apply_erasures(const stage *s, const gabidulin_plan *plan, const gabidulin_batch *b,
                           piece p) {
  int bytes = plan->size.bytes;
  size_t step = (s->job.pairs + 7) / 8, rows_bytes = b->location_count * s->word_bytes;
  const uint8_t *missing = b->missing ? b->missing + p.first * step : NULL;
  if (missing) {
    drop_missing(s->x, p.count, s->job.pairs, bytes, missing, step);
    drop_missing(s->y, p.count, s->job.pairs, bytes, missing, step);
  }
  for (size_t i = 0; b->location_count && i < p.count; i++) {
    memcpy(s->locations, b->known_locations + (p.first + i) * rows_bytes, rows_bytes);
    if (missing)
      drop_missing(s->locations, b->location_count, s->job.pairs, bytes, missing + i * step, 0);
    cancel_locations(plan, s->x + i * s->word_bytes, s->y + i * s->word_bytes, s->job.pairs,
                     s->locations, b->location_count);
  }
}

static void stage_pairs(const stage *s, const gabidulin_plan *plan, const gabidulin_batch *b,
                        piece p) {
  size_t lanes = s->core->kernel->lanes, bytes = plan->size.bytes;
  size_t head = s->job.pairs * bytes, known = s->job.values * bytes;
  stage_points(s, plan, p);
  gather(s->y, lanes, head, p.words, s->word_bytes, p.count);
  if (plan->tail) {
    gather(s->known, lanes, known, p.words + head, s->word_bytes, p.count);
  } else if (b->known_values) {
    gather(s->known, lanes, known, b->known_values + p.first * known, known, p.count);
  }
  apply_erasures(s, plan, b, p);
}

// Returns a whole block that starts with `count` items, which lie `step` bytes apart. It is filled
// up with copies, since zeros would widen the range of the lanes' degrees.
static const uint8_t *whole_block(const stage *s, const uint8_t *words, size_t step, size_t count) {
  size_t lanes = s->core->kernel->lanes;
  if (count == lanes && step == s->word_bytes) return words;
  copy_items(s->y, s->word_bytes, words, step, s->word_bytes, count);
  repeat_items(s->y, s->word_bytes, count, lanes);
  return s->y;
}

static bool prefers_rows(const stage *s, const gabidulin_batch *b, piece p) {
  if (!may_prefer_rows(b, s->core)) return false;
  size_t n = s->job.pairs, step = (n + 7) / 8, known = b->location_count;
  for (size_t i = 0; b->missing && i < step; i++) {
    known += __builtin_popcount(b->missing[p.first * step + i]);
  }
  return (s->core->size.bits > 64 ? 5 : 3) * known > n ||
         confirms_by_rank(&s->job, s->core->size.m);
}

static void decode_filtered(const stage *s, const gabidulin_plan *plan, const gabidulin_batch *b,
                            piece p) {
  const kernel *k = s->core->kernel;
  size_t column = (size_t)k->lanes * plan->size.bytes, step = b->location_count * s->word_bytes;
  locations known = {0, s->first_terms};
  if (b->missing) {
    const uint8_t *missing = b->missing + p.first * ((plan->size.n + 7) / 8);
    known.count =
        list_missing(plan, s->first_terms, k->lanes, most_missing(plan), missing, p.count);
  }
  for (size_t i = 0; i < b->location_count; i++, known.count++) {
    const uint8_t *rows = b->known_locations + p.first * step + i * s->word_bytes;
    k->take_first_terms(s->core, whole_block(s, rows, step, p.count),
                        s->first_terms + known.count * column, s->room);
  }
  k->decode(s->core, whole_block(s, p.words, s->word_bytes, p.count), &known, s->messages, s->ranks,
            s->room);
}

// A word with this syndrome is k zeros followed by it.
static const uint8_t *words_of(const stage *s, const gabidulin_plan *plan, const gabidulin_batch *b,
                               size_t first, size_t count) {
  if (b->words) return b->words + first * s->word_bytes;
  size_t zeros = plan->size.k * plan->size.bytes, rest = s->word_bytes - zeros;
  memset(s->words, 0, count * s->word_bytes);
  copy_items(s->words + zeros, s->word_bytes, b->syndromes + first * rest, rest, rest, count);
  return s->words;
}

// Encodes the stage's messages.
static void write_codewords(const stage *s, const gabidulin_plan *plan, uint8_t *words, piece p) {
  if (!encodes_on_rows(plan, p.points)) {
    encode_checked(plan, s->messages, p.count, words, s->room);
    return;
  }
  size_t bytes = plan->size.bytes, head = s->job.pairs * bytes;
  if (plan->size.systematic) {
    gather(s->x, s->core->kernel->lanes, s->job.k * bytes, plan->points, 0, p.count);
    run(s, solving(s), s->messages, s->polynomials);
  }
  stage_points(s, plan, p);
  run(s, encoding(s), plan->size.systematic ? s->polynomials : s->messages, s->y);
  for (size_t i = 0; i < p.count; i++, words += s->word_bytes) {
    memcpy(words, s->y + i * head, head);
    memset(words + head, 0, s->word_bytes - head);
  }
}

static void write_errors(const stage *s, const gabidulin_plan *plan, uint8_t *errors, piece p) {
  write_codewords(s, plan, errors, p);
  size_t bytes = s->word_bytes;
  for (size_t i = 0; i < p.count; i++, errors += bytes, p.words += bytes) {
    uint64_t decoded = opaque((((uint8_t)s->ranks[i] + UINT64_C(1)) >> 8) - 1), sent, received;
    size_t j = 0;
    for (; j + sizeof sent <= bytes; j += sizeof sent) {
      memcpy(&sent, errors + j, sizeof sent);
      memcpy(&received, p.words + j, sizeof received);
      received = (received ^ sent) & decoded;
      memcpy(errors + j, &received, sizeof received);
    }
    for (; j < bytes; j++) errors[j] = (errors[j] ^ p.words[j]) & decoded;
  }
}

void decode_staged(const gabidulin_plan *plan, const gabidulin_batch *b, void *workspace,
                   uint8_t *trace) {
  size_t bytes = plan->size.bytes, message_bytes = plan->size.k * bytes;
  stage s;
  s.core = NULL;
  for (piece p = {0}; advance(&s, &p, plan, b, b->errors, workspace);) {
    size_t in_bytes = s.word_bytes - (b->words ? 0 : message_bytes), next = p.first + p.count;
    if (b->count - next >= p.count) {
      fetch_ahead((b->words ? b->words : b->syndromes) + next * in_bytes, p.count * in_bytes);
      if (b->errors) fetch_ahead(b->errors + next * s.word_bytes, p.count * s.word_bytes);
    }
    p.words = words_of(&s, plan, b, p.first, p.count);
    if (needs_pairs(plan, b) || prefers_rows(&s, b, p)) {
      stage_pairs(&s, plan, b, p);
      s.job.known = s.known;
      s.job.ranks = s.ranks;
      s.job.trace = trace ? trace + p.first * 2 * bytes : NULL;
      s.job.trace_step = (b->count + MOST_LANES) * 2 * bytes;
      run(&s, s.job, s.y, s.messages);
    } else if (has_locations(b)) {
      decode_filtered(&s, plan, b, p);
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

void encode_staged(const gabidulin_plan *plan, const uint8_t *points, const uint8_t *messages,
                   size_t count, uint8_t *words, void *workspace) {
  gabidulin_batch b = {.count = count, .points = points, .pairs = plan->size.n};
  size_t bytes = plan->size.k * plan->size.bytes;
  stage s;
  s.core = NULL;
  for (piece p = {0}; advance(&s, &p, plan, &b, true, workspace);) {
    gather(s.messages, s.core->kernel->lanes, bytes, messages + p.first * bytes, bytes, p.count);
    write_codewords(&s, plan, words + p.first * s.word_bytes, p);
  }
}
