#include "samples.h"

#include <stdlib.h>
#include <string.h>

#include "harness.h"

samples *samples_new(parameters p, size_t count) {
  samples *s = allocate(sizeof *s);
  size_t bytes = (p.e * p.m + 7) / 8;
  s->code = (gabidulin_code){p.e, p.m, p.n, p.k, p.s, p.systematic, s->modulus, s->points};
  s->count = count;
  s->word_bytes = p.n * bytes;
  s->message_bytes = p.k * bytes;
  s->sent = allocate(count * s->message_bytes);
  s->codewords = allocate(count * s->word_bytes);
  s->words = allocate(count * s->word_bytes);
  s->messages = allocate(count * s->message_bytes);
  s->ranks = allocate(count);
  return s;
}

void samples_free(samples *s) {
  void *parts[] = {s->sent, s->codewords, s->words, s->messages, s->ranks, s};
  for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) free(parts[i]);
}

static number random_number(int bits) {
  number a = {{0}};
  for (int i = 0; i < bits; i += 64)
    a.word[i / 64] = next_random() >> (bits - i < 64 ? 64 - (bits - i) : 0);
  return a;
}

// Draws until the library accepts. The tests of what it refuses make sure that it is choosy.
samples *samples_of_code(parameters p, uint64_t tail, size_t count) {
  samples *s = samples_new(p, count);
  int bits = p.e * p.m, bytes = (bits + 7) / 8;
  gabidulin_status status = GABIDULIN_BAD_MODULUS;
  do {
    if (status == GABIDULIN_BAD_MODULUS) {
      model_write(s->modulus, bytes, tail ? (number){{tail}} : random_number(bits));
      s->modulus[0] |= 1;
      s->modulus[bits / 8] |= 1 << bits % 8;
    }
    for (uint32_t i = 0; i < p.n; i++)
      model_write(s->points + i * bytes, bytes, random_number(bits));
    gabidulin_plan *plan = NULL;
    if (!tail)
      status =
          gabidulin_plan_create(&s->code, GABIDULIN_ENGINE_CLMUL, GABIDULIN_ISA_PORTABLE, &plan);
    gabidulin_plan_free(plan);
  } while (!tail && (status == GABIDULIN_BAD_MODULUS || status == GABIDULIN_DEPENDENT_POINTS));
  if (tail) s->code.points = NULL;
  model_open(&s->model, &s->code);
  return s;
}

void samples_damage(samples *s, size_t i, int rank, int first, int end) {
  enum { SCALARS = 4 };
  const model *z = &s->model;
  number polynomial[MOST_BITS], scalars[SCALARS] = {{{1}}};
  for (int j = 0; j < z->k; j++) polynomial[j] = random_number(z->bits);
  for (int j = 1; j < SCALARS && z->bits > z->m; j++)
    scalars[j] = model_trace(z, random_number(z->bits));
  uint8_t *word = s->words + i * s->word_bytes, *sent = s->sent + i * s->message_bytes;
  model_encode(z, polynomial, sent, word);
  memcpy(s->codewords + i * s->word_bytes, word, s->word_bytes);
  memcpy(s->messages + i * s->message_bytes, sent, s->message_bytes);
  s->ranks[i] = (int8_t)rank;
  for (; rank > 0; rank--) {
    number value = random_number(z->bits);
    for (int c = 0; c < SCALARS; c++) {
      number error = model_multiply(z, value, scalars[c]);
      for (uint8_t *entry = word + first * z->bytes; entry < word + end * z->bytes;
           entry += z->bytes) {
        if (next_random() & 1)
          model_write(entry, z->bytes, model_add(model_read(entry, z->bytes), error));
      }
    }
  }
}

void samples_solve(samples *s) {
  for (size_t i = 0; i < s->count; i++) {
    s->ranks[i] = (int8_t)model_decode(&s->model, s->words + i * s->word_bytes,
                                       s->messages + i * s->message_bytes);
  }
}

bool next_route(route *r) {
  enum { ISAS = GABIDULIN_ISA_NEON, ENGINES = GABIDULIN_ENGINE_NORMAL };
  while (r->position < ENGINES * ISAS) {
    r->engine = 1 + r->position / ISAS;
    r->isa = 1 + r->position++ % ISAS;
    if (!gabidulin_why_unavailable(r->engine, r->isa)) return true;
  }
  r->engine = GABIDULIN_ENGINE_AUTO;
  r->isa = GABIDULIN_ISA_BEST;
  return r->position++ == ENGINES * ISAS;
}

gabidulin_plan *open_plan(const samples *s, route r) {
  uint32_t bits = s->code.e * s->code.m;
  bool served = r.engine != GABIDULIN_ENGINE_GFNI || (bits % 8 == 0 && bits <= 128);
  gabidulin_plan *plan;
  gabidulin_status status = gabidulin_plan_create(&s->code, r.engine, r.isa, &plan);
  EXPECT(status == (served ? GABIDULIN_OK : GABIDULIN_UNSUPPORTED_FIELD), "%u bits: %s", bits,
         gabidulin_status_text(status));
  // A kernel that failed its check would be replaced by another, whose answers are right.
  for (int engine = GABIDULIN_ENGINE_BITSLICED; engine <= GABIDULIN_ENGINE_NORMAL; engine++) {
    for (int isa = GABIDULIN_ISA_PORTABLE; isa <= GABIDULIN_ISA_NEON; isa++) {
      const char *reason = gabidulin_why_unavailable(engine, isa);
      EXPECT(!reason || !strstr(reason, "known-answer"), "%u bits: engine %d, isa %d", bits, engine,
             isa);
    }
  }
  return plan;
}

enum { GUARD = 0xa5 };

// One byte into its allocation. Sanitizers watch the far end; without them a guard byte does.
#ifdef GABIDULIN_COMPACT
enum { TRAILING = 0 };
#else
enum { TRAILING = 1 };
#endif

static uint8_t *guarded(size_t bytes) {
  return (uint8_t *)memset(allocate(1 + bytes + TRAILING), GUARD, 1 + bytes + TRAILING) + 1;
}

static bool release(uint8_t *buffer, size_t bytes) {
  bool intact = buffer[-1] == GUARD && (!TRAILING || buffer[bytes] == GUARD);
  free(buffer - 1);
  return intact;
}

typedef struct selection {
  size_t available, first, count;
} selection;

static uint8_t *gather(selection which, const void *rows, size_t bytes) {
  uint8_t *batch = guarded(which.count * bytes);
  for (size_t i = 0; i < which.count; i++) {
    memcpy(batch + i * bytes, (const uint8_t *)rows + (which.first + i) % which.available * bytes,
           bytes);
  }
  return batch;
}

// Releases the batch.
static bool matches(uint8_t *batch, selection which, const void *rows, size_t bytes) {
  uint8_t *expected = gather(which, rows, bytes);
  bool same = memcmp(batch, expected, which.count * bytes) == 0;
  release(expected, which.count * bytes);
  return release(batch, which.count * bytes) && same;
}

bool check_batch(const samples *s, const gabidulin_plan *plan, size_t first, size_t count) {
  selection which = {s->count, first, count};
  uint8_t *sent = gather(which, s->sent, s->message_bytes);
  uint8_t *words = gather(which, s->words, s->word_bytes);
  uint8_t *codewords = guarded(count * s->word_bytes),
          *messages = guarded(count * s->message_bytes);
  uint8_t *ranks = guarded(count), *workspace = guarded(gabidulin_workspace_size(plan));
  int wrong = gabidulin_encode(plan, sent, count, codewords, workspace) != GABIDULIN_OK;
  wrong |=
      gabidulin_decode(plan, words, count, messages, (int8_t *)ranks, workspace) != GABIDULIN_OK;
  wrong |= !matches(codewords, which, s->codewords, s->word_bytes);
  wrong |= !matches(messages, which, s->messages, s->message_bytes);
  wrong |= !matches(ranks, which, s->ranks, 1);
  wrong |= !matches(sent, which, s->sent, s->message_bytes);
  wrong |= !matches(words, which, s->words, s->word_bytes);
  wrong |= !release(workspace, gabidulin_workspace_size(plan));
  return !wrong;
}

void check_route(const samples *s, route r, size_t count, size_t singles) {
  const gabidulin_code *c = &s->code;
  gabidulin_plan *plan = open_plan(s, r);
  if (!plan) return;
  bool batch = check_batch(s, plan, 0, count), alone = true;
  for (size_t i = 0; i < singles; i++) alone &= check_batch(s, plan, i, 1);
  EXPECT(batch && alone, "engine %d, isa %d, e %u, m %u, n %u, k %u, s %u, systematic %u%s",
         r.engine, r.isa, c->e, c->m, c->n, c->k, c->s, c->systematic, batch ? ", alone" : "");
  gabidulin_plan_free(plan);
}

void check_everywhere(const samples *s, size_t count, size_t singles) {
  for (route r = {0}; next_route(&r);) check_route(s, r, count, singles);
}
