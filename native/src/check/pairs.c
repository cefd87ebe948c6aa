// The kernel on pairs has no constant but the field's, so words of dimension 1 will do for any
// code.
#include "check/pairs.h"

#include "check/noise.h"
#include "kernel/pairs.h"

enum { PAIRS = 4 };

// What a word is made of. Its error's values are the multiples of two points.
typedef enum kind { ERASED_AND_WRONG, UNDECODABLE, PARTLY_IDLE, KINDS } kind;

typedef struct sample {
  element x[PAIRS], y[PAIRS], known, message;
  int8_t rank;
} sample;

// A field with fewer than four independent elements leaves the other pairs at (0, 0).
static sample make_sample(const code *c, kind what, uint64_t *noise) {
  uint8_t bytes[MAX_BITS / 8];
  for (int i = 0; i < MAX_BITS / 8; i++) bytes[i] = next_noise(noise) | (i == 0);
  element value = element_unpack(bytes, c->size.bits);
  sample s = {.message = field_square(&c->field, value, 1)};
  int count = min(c->size.m, PAIRS);
  for (int i = 0; i < count; i++) {
    s.x[i] = element_monomial(i);
    s.y[i] = field_multiply(&c->field, s.message, s.x[i]);
    // A polynomial of degree 1 is at a distance of count - 1 from every one of degree 0.
    if (what == UNDECODABLE) s.y[i] = element_add(s.y[i], linear_map_apply(&c->sigma, s.x[i]));
  }
  if (what == UNDECODABLE && count > 1) {
    s.message = element_of(0);
    s.rank = GABIDULIN_UNDECODABLE;
  } else if (what == UNDECODABLE) {
    s.message = s.y[0];
  } else if (what == ERASED_AND_WRONG && count == PAIRS) {
    s.known = value;
    s.y[0] = element_add(s.y[0], value);
    s.y[1] = element_add(s.y[1], field_multiply(&c->field, value, s.x[1]));
    s.rank = 1;
  } else if (count > 1) {
    s.x[1] = s.x[0];
    s.y[1] = s.y[0];
  }
  return s;
}

static void put(uint8_t *block, int lane, const element *entries, int count, int bytes) {
  for (int i = 0; i < count * bytes; i++) {
    block[lane * count * bytes + i] = element_byte(entries + i / bytes, i % bytes);
  }
}

// The first lanes are filled from the samples, and the others copy them.
static void repeat(uint8_t *block, int lanes, int item_bytes) {
  for (int i = KINDS * item_bytes; i < lanes * item_bytes; i++) {
    block[i] = block[i - KINDS * item_bytes];
  }
}

bool pairs_answer_rightly(const code *c, const core *made, arena *memory) {
  core plain = *made;
  plain.size.k = 1;
  plain.maps[MAP_EVALUATE].rows = 0;
  core shaped = core_for_pairs(&plain, PAIRS, 1);
  const kernel *k = made->kernel;
  int bytes = c->size.bytes, words = KINDS + k->lanes;
  uint8_t *x = arena_array(memory, words, PAIRS * bytes);
  uint8_t *y = arena_array(memory, words, PAIRS * bytes);
  uint8_t *known = arena_array(memory, words, bytes), *messages = arena_array(memory, words, bytes);
  uint8_t *ranks = arena_array(memory, words, 1);
  uint64_t noise = 1;
  for (int i = 0; i < KINDS; i++) {
    sample s = make_sample(c, (kind)i, &noise);
    put(x, i, s.x, PAIRS, bytes);
    put(y, i, s.y, PAIRS, bytes);
    put(known, i, &s.known, 1, bytes);
    put(messages, i, &s.message, 1, bytes);
    ranks[i] = (uint8_t)s.rank;
  }
  repeat(x, words, PAIRS * bytes);
  repeat(y, words, PAIRS * bytes);
  repeat(known, words, bytes);
  repeat(messages, words, bytes);
  repeat(ranks, words, 1);

  uint8_t *workspace =
      arena_array(memory, 1, WORKSPACE_ALIGNMENT + k->pairs_workspace_size(&shaped));
  workspace += -(uintptr_t)workspace % WORKSPACE_ALIGNMENT;
  pair_block block = {.pairs = PAIRS,
                      .values = 1,
                      .messages = arena_array(memory, k->lanes, bytes),
                      .ranks = arena_array(memory, k->lanes, 1)};
  for (int first = 0; first < KINDS; first += k->lanes) {
    block.x = x + first * PAIRS * bytes;
    block.y = y + first * PAIRS * bytes;
    block.known = known + first * bytes;
    k->decode_pairs(&shaped, &block, workspace);
    if (memcmp(block.messages, messages + first * bytes, k->lanes * bytes) != 0 ||
        memcmp(block.ranks, ranks + first, k->lanes) != 0) {
      return false;
    }
  }
  return true;
}
