// Every engine and instruction set against the model.
#include <string.h>

#include "support/harness.h"
#include "support/samples.h"

static void check_and_free(samples *s, size_t count, size_t singles) {
  samples_solve(s);
  check_everywhere(s, count, singles);
  samples_free(s);
}

// Ranks 0 to n in turn; with fewer samples than that, those about the radius.
static samples *of_every_rank(parameters p, size_t count) {
  samples *s = samples_of_code(p, 0, count);
  size_t radius = (p.n - p.k) / 2;
  for (size_t i = 0; i < count; i++) {
    size_t rank = count > p.n ? i % (p.n + 1) : i < 2 ? radius + i : next_random() % (radius + 1);
    samples_damage(s, i, (int)rank, 0, p.n);
  }
  return s;
}

static void the_model_gives_the_known_answers(void) {
  samples *s = samples_of_code((parameters){1, 6, 6, 2, 1, 0}, 3, 1);
  s->code.points = memcpy(s->points, (uint8_t[]){37, 13, 9, 19, 1, 39}, 6);
  model_open(&s->model, &s->code);
  memcpy(s->words, (uint8_t[]){37, 0, 30, 19, 1, 39}, 6);
  samples_solve(s);
  EXPECT(s->ranks[0] == 2 && s->messages[0] == 1 && s->messages[1] == 0, "rank %d", s->ranks[0]);
  check_and_free(s, 1, 0);

  s = samples_of_code((parameters){1, 4, 4, 2, 1, 0}, 3, 1);
  memcpy(s->words, (uint8_t[]){0, 0, 1, 3}, 4);
  samples_solve(s);
  EXPECT(s->ranks[0] == GABIDULIN_UNDECODABLE, "a remainder is left, yet rank %d", s->ranks[0]);
  check_and_free(s, 1, 0);
}

static void every_word_of_a_tiny_code_decodes_as_in_the_model(void) {
  static const parameters CODES[] = {{1, 4, 4, 2, 1, 0}, {1, 4, 4, 1, 1, 0}, {1, 4, 3, 1, 3, 1}};
  EACH(parameters, p, CODES) {
    size_t count = is_brief() ? 1 << 10 : 1 << 4 * p->n;
    samples *s = samples_of_code(*p, 3, count);
    for (size_t i = 0; i < count * p->n; i++) s->words[i] = i / p->n >> i % p->n * 4 & 15;
    check_and_free(s, count, 64);
  }
}

static void words_of_every_rank_decode_as_in_the_model(void) {
  static const parameters CODES[] = {
      {1, 1, 1, 1, 1, 0},    {1, 5, 5, 1, 2, 0},    {1, 7, 7, 2, 6, 1},   {1, 8, 8, 4, 1, 0},
      {1, 8, 8, 1, 3, 0},    {1, 8, 6, 2, 1, 1},    {2, 4, 4, 2, 3, 0},   {1, 9, 9, 1, 1, 0},
      {1, 12, 12, 4, 5, 1},  {1, 13, 13, 7, 1, 0},  {1, 13, 10, 3, 2, 1}, {1, 16, 16, 8, 1, 0},
      {1, 16, 15, 4, 23, 1}, {2, 8, 8, 3, 1, 0},    {3, 8, 7, 3, 5, 0},   {1, 24, 24, 12, 1, 0},
      {8, 1, 1, 1, 0, 1},    {1, 32, 32, 16, 1, 0}, {4, 8, 8, 4, 3, 1},   {1, 20, 19, 6, 1, 0},
      {1, 14, 14, 6, 3, 0},  {3, 5, 5, 1, 1, 1},    {1, 16, 12, 6, 1, 0}, {1, 32, 27, 21, 5, 0}};
  EACH(parameters, p, CODES) {
    size_t count = (p->n + 1) * (is_brief() ? 1 : 1 + 4000 / (p->n * p->n + 40));
    check_and_free(of_every_rank(*p, count), count, p->n + 1);
  }
}

static void long_codes_decode_on_both_sides_of_the_radius(void) {
  static const parameters CODES[] = {
      {1, 48, 40, 20, 1, 0},  {8, 16, 16, 11, 1, 1}, {1, 65, 12, 5, 2, 0},   {1, 64, 24, 17, 1, 1},
      {1, 127, 12, 3, 1, 0},  {1, 64, 64, 32, 1, 0}, {2, 32, 30, 9, 7, 1},   {1, 96, 50, 40, 1, 1},
      {1, 127, 113, 3, 1, 0}, {1, 192, 20, 9, 5, 1}, {1, 128, 70, 60, 1, 0}, {1, 127, 9, 2, 5, 1},
      {1, 127, 21, 2, 1, 1},  {1, 47, 30, 3, 1, 1},  {1, 67, 19, 2, 3, 0},   {1, 33, 33, 3, 1, 0},
      {4, 64, 64, 56, 3, 0},  {1, 40, 40, 32, 1, 0}, {1, 56, 55, 49, 3, 0}};
  EACH(parameters, p, CODES) {
    if (is_brief() && p > CODES + 4) break;
    check_and_free(of_every_rank(*p, 3), 9, 2);
  }
}

// In its own modulus, a kernel with a sparse one skips the change of basis.
static void the_sparse_moduli_decode_as_any_other(void) {
  static const struct sparse {
    parameters code;
    uint64_t tail;
  } CODES[] = {
      {{1, 64, 24, 18, 1, 0}, 0x1b}, {{1, 41, 24, 18, 1, 0}, 0x09}, {{1, 127, 9, 3, 1, 1}, 0x03}};
  EACH(struct sparse, c, CODES) {
    samples *s = samples_of_code(c->code, c->tail, 5);
    for (int rank = 0; rank < 5; rank++) samples_damage(s, rank, rank, 0, c->code.n);
    check_and_free(s, 9, 1);
  }
}

// A wide field's plans take long, so most sizes get one instruction set for each engine.
static void fields_of_every_size_have_their_bases(void) {
  for (uint32_t bits = 1; bits <= 256; bits++) {
    bool everywhere = bits <= 17 || (bits % 8 == 0 && bits <= 56) || bits == 88 || bits == 129;
    bool has_gfni = !gabidulin_why_unavailable(GABIDULIN_ENGINE_GFNI, GABIDULIN_ISA_BEST);
    bool towered = has_gfni && bits % 8 == 0 && bits <= 128;
    if (is_brief() && !everywhere && !towered) continue;
    samples *s = of_every_rank((parameters){1, bits, bits < 5 ? bits : 5, 1, 1, 0}, 2);
    samples_solve(s);
    if (everywhere) {
      check_everywhere(s, 8, 1);
    } else if (!is_brief()) {
      check_route(s, (route){.engine = GABIDULIN_ENGINE_BITSLICED}, 2, 0);
      check_route(s, (route){.engine = GABIDULIN_ENGINE_CLMUL}, 9, 1);
      check_route(s, (route){.engine = GABIDULIN_ENGINE_NORMAL}, 2, 0);
    }
    if (towered) check_route(s, (route){.engine = GABIDULIN_ENGINE_GFNI}, 2, 0);
    samples_free(s);
  }
}

// Each of these sizes has a reduction of its own, and takes a long word's spectrum by squares.
static void long_words_decode_in_every_field_of_one_limb(void) {
  for (uint32_t bits = 13; bits <= 64; bits += is_brief() ? 11 : 1) {
    uint32_t n = bits < 24 ? bits : 24;
    samples *s = of_every_rank((parameters){1, bits, n, n - 5, 1, bits % 3 == 0}, 3);
    samples_solve(s);
    for (route r = {0}; next_route(&r);) {
      bool has_shifts = r.engine == GABIDULIN_ENGINE_CLMUL && r.isa != GABIDULIN_ISA_PORTABLE;
      if (r.engine == GABIDULIN_ENGINE_BITSLICED || has_shifts) check_route(s, r, 9, 0);
    }
    samples_free(s);
  }
}

static void errors_in_the_first_or_the_last_entries_are_corrected(void) {
  samples *s = samples_of_code((parameters){1, 16, 16, 8, 1, 1}, 0x2d, 9);
  for (int i = 0; i < 8; i++) samples_damage(s, i, 1 + i / 2, i % 2 * 8, i % 2 * 8 + 8);
  samples_solve(s);
  EXPECT(memcmp(s->messages, s->sent, 9 * s->message_bytes) == 0, "the model's messages");
  check_and_free(s, 9, 9);
}

static void clean_and_lightly_damaged_batches_decode(void) {
  static const parameters CODES[] = {{1, 8, 8, 4, 1, 0},    {1, 8, 7, 2, 1, 1},
                                     {1, 16, 16, 16, 1, 0}, {1, 16, 14, 5, 1, 0},
                                     {1, 24, 9, 9, 1, 1},   {1, 32, 20, 19, 1, 0}};
  EACH(parameters, p, CODES) {
    for (int rank = 0; rank < 2; rank++) {
      samples *s = samples_of_code(*p, 0, 3);
      for (int i = 0; i < 3; i++) samples_damage(s, i, rank, 0, p->n);
      check_and_free(s, 20, 3);
    }
  }
}

// A codeword of a larger dimension has zero syndromes first, so its degree rises by a leap.
static void words_whose_first_syndromes_vanish_decode_as_in_the_model(void) {
  enum { N = 12, K = 2, COUNT = 3 * (N - K) };
  samples *s = samples_of_code((parameters){1, 12, N, K, 1, 0}, 0x53, COUNT);
  for (int i = 0; i < COUNT; i++) {
    samples *larger = samples_of_code((parameters){1, 12, N, K + 1 + i / 3, 1, 0}, 0x53, 1);
    samples_damage(larger, 0, i % 3, 0, N);
    memcpy(s->words + i * s->word_bytes, larger->words, s->word_bytes);
    samples_free(larger);
  }
  check_and_free(s, COUNT, COUNT);
}

static void batches_of_any_size_stay_within_their_buffers(void) {
  static const parameters CODES[] = {{1, 8, 8, 4, 1, 0},
                                     {1, 8, 5, 3, 1, 0},
                                     {1, 24, 6, 2, 1, 0},
                                     {1, 16, 7, 3, 1, 0},
                                     {1, 32, 3, 1, 1, 0}};
  static const size_t COUNTS[] = {0,   1,   3,   31,  32,  33,  63,  64,  65,
                                  127, 128, 129, 256, 257, 511, 512, 513, 1100};
  EACH(parameters, p, CODES) {
    samples *s = of_every_rank(*p, 37);
    samples_solve(s);
    for (route r = {0}; next_route(&r);) {
      gabidulin_plan *plan = open_plan(s, r);
      EACH(size_t, count, COUNTS) {
        if (is_brief() && *count > 65 && *count != 513) continue;
        EXPECT(check_batch(s, plan, 0, *count), "engine %d, isa %d, %zu words", r.engine, r.isa,
               *count);
      }
      gabidulin_plan_free(plan);
    }
    samples_free(s);
  }
}

int main(void) {
  RUN(the_model_gives_the_known_answers);
  RUN(every_word_of_a_tiny_code_decodes_as_in_the_model);
  RUN(words_of_every_rank_decode_as_in_the_model);
  RUN(long_codes_decode_on_both_sides_of_the_radius);
  RUN(the_sparse_moduli_decode_as_any_other);
  RUN(fields_of_every_size_have_their_bases);
  RUN(long_words_decode_in_every_field_of_one_limb);
  RUN(errors_in_the_first_or_the_last_entries_are_corrected);
  RUN(clean_and_lightly_damaged_batches_decode);
  RUN(words_whose_first_syndromes_vanish_decode_as_in_the_model);
  RUN(batches_of_any_size_stay_within_their_buffers);
  return end_tests();
}
