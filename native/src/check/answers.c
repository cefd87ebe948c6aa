#include "check/answers.h"

#include <string.h>

#include "check/noise.h"
#include "compiler.h"

// The count is odd, so that no two lanes a power of two apart hold the same word.
static const int RANKS[] = {HIGHEST_KNOWN_RANK, 0, GABIDULIN_UNDECODABLE, 1, 2};
static const int LOSSES[] = {0, 3, 0, 2, 1}; // where a word has syndromes to spare
enum { MOST_LOST = 3, SAMPLES = sizeof RANKS / sizeof *RANKS };

// One packed item for each sample.
typedef struct items {
  size_t bytes;
  uint8_t *packed;
} items;

// `sent` encodes to `codewords`, and `received` decodes to `messages` and `ranks`. So does
// `erased`, with the dual points of the entries that it has lost.
struct answers {
  items sent, codewords, received, messages, ranks, erased, first_terms, lost[MOST_LOST];
};

static items items_new(arena *memory, size_t bytes) {
  return (items){bytes, arena_array(memory, SAMPLES, bytes)};
}

static uint8_t *item(items all, int index) { return all.packed + index % SAMPLES * all.bytes; }

static void put(items all, int sample, const element *entries, const sizes *size) {
  for (uint8_t *next = item(all, sample), *end = next + all.bytes; next < end; entries++) {
    for (int i = 0; i < size->bytes; i++) *next++ = element_byte(entries, i);
  }
}

static element nonzero_noise(int bits, uint64_t *noise) {
  uint8_t bytes[MAX_BITS / 8];
  for (int i = 0; i < MAX_BITS / 8; i++) bytes[i] = next_noise(noise);
  element a = element_unpack(bytes, bits);
  return element_is(a, 0) ? element_of(1) : a;
}

// Entry i of the codeword whose message is 1 at place j, and otherwise 0.
static element generator(const code *c, int j, int i) {
  const matrix *map = &c->maps[MAP_ENCODE];
  int row = i - (c->size.n - map->rows);
  return row < 0 ? element_of(i == j) : matrix_row(map, row)[j];
}

// Adds one element to about half of the message's entries, or to about 16 of a long one. That costs
// the codeword n products.
static void vary(const code *c, element *message, element *codeword, uint64_t *noise) {
  element value = nonzero_noise(c->size.bits, noise);
  int places[MAX_BITS], count = 0;
  for (int j = 0; j < c->size.k; j++) {
    if (next_noise(noise) % max(2, c->size.k / 16)) continue;
    places[count++] = j;
    message[j] = element_add(message[j], value);
  }
  for (int i = 0; i < c->size.n; i++) {
    element sum = {{0}};
    for (int j = 0; j < count; j++) sum = element_add(sum, generator(c, places[j], i));
    codeword[i] = element_add(codeword[i], field_multiply(&c->field, value, sum));
  }
}

// The values are multiples of points, and so independent. Value r goes to entry r and to none
// before it, which makes the rank exact.
static void add_error(const code *c, element *word, int rank, uint64_t *noise) {
  element scale = nonzero_noise(c->size.bits, noise);
  for (int r = 0; r < rank; r++) {
    element value = field_multiply(&c->field, scale, c->points[r]);
    for (int i = r; i < c->size.n; i++) {
      if (i == r || next_noise(noise) % 2) word[i] = element_add(word[i], value);
    }
  }
}

// The generator's last row has a polynomial of degree k - 1, so sigma of it has degree k. The word
// is then at a distance of n - k from every codeword, which is beyond the radius.
static void make_undecodable(const code *c, element *word) {
  for (int i = 0; i < c->size.n; i++) {
    word[i] = element_add(word[i], linear_map_apply(&c->sigma, generator(c, c->size.k - 1, i)));
  }
}

// Loses the last entries, which leaves the rank of the error as it is.
static void erase(const code *c, answers *known, int sample, int count, element *word,
                  uint64_t *noise) {
  const element *dual_points = c->maps[MAP_SPECTRUM].entries;
  element first_term = {{0}};
  for (int i = 0; i < c->size.n; i++) {
    int place = c->size.n - 1 - i;
    if (place < count) {
      word[i] = nonzero_noise(c->size.bits, noise);
      put(known->lost[place], sample, dual_points + i, &c->size);
    }
    first_term = element_add(first_term, field_multiply(&c->field, word[i], dual_points[i]));
  }
  put(known->erased, sample, word, &c->size);
  put(known->first_terms, sample, &first_term, &c->size);
}

answers *answers_new(const code *c, arena *memory) {
  const sizes *size = &c->size;
  size_t message_bytes = size->k * size->bytes, word_bytes = size->n * size->bytes;
  answers *known = arena_array(memory, 1, sizeof *known);
  known->sent = items_new(memory, message_bytes);
  known->codewords = items_new(memory, word_bytes);
  known->received = items_new(memory, word_bytes);
  known->messages = items_new(memory, message_bytes);
  known->ranks = items_new(memory, 1);
  known->erased = items_new(memory, word_bytes);
  known->first_terms = items_new(memory, size->bytes);
  for (int i = 0; i < MOST_LOST; i++) known->lost[i] = items_new(memory, size->bytes);

  element *message = arena_array(memory, size->k + 2 * size->n, sizeof *message);
  element *codeword = message + size->k, *word = codeword + size->n;
  uint64_t noise = 1;
  for (int sample = 0; sample < SAMPLES; sample++) {
    int rank = size->n == size->k ? 0 : min(RANKS[sample], size->radius);
    vary(c, message, codeword, &noise);
    memcpy(word, codeword, size->n * sizeof *word);
    if (rank == GABIDULIN_UNDECODABLE) {
      make_undecodable(c, word);
    } else {
      add_error(c, word, rank, &noise);
      put(known->messages, sample, message, size);
    }
    put(known->sent, sample, message, size);
    put(known->codewords, sample, codeword, size);
    put(known->received, sample, word, size);
    *item(known->ranks, sample) = (uint8_t)rank;
    erase(c, known, sample, min(LOSSES[sample], size->n - size->k - 2 * rank), word, &noise);
  }
  return known;
}

int blocks_of_answers(const kernel *k) { return (SAMPLES + k->lanes - 1) / k->lanes; }

// A block goes round the samples, from `first` on.
static uint8_t *fill(uint8_t *block, items from, int first, int lanes) {
  for (int i = 0; i < lanes; i++) memcpy(block + i * from.bytes, item(from, first + i), from.bytes);
  return block;
}

static bool holds(const void *block, items expected, int first, int lanes) {
  for (int i = 0; i < lanes; i++) {
    const uint8_t *actual = (const uint8_t *)block + i * expected.bytes;
    if (memcmp(actual, item(expected, first + i), expected.bytes) != 0) return false;
  }
  return true;
}

bool answers_rightly(const core *c, const answers *known, arena *memory) {
  const kernel *k = c->kernel;
  uint8_t *workspace =
      arena_array(memory, 1, WORKSPACE_ALIGNMENT + k->workspace_size(c, MOST_LOST));
  workspace += -(uintptr_t)workspace % WORKSPACE_ALIGNMENT;
  uint8_t *words = arena_array(memory, k->lanes, known->codewords.bytes);
  uint8_t *messages = arena_array(memory, k->lanes, known->sent.bytes);
  int8_t *ranks = arena_array(memory, k->lanes, 1);
  size_t column = k->lanes * known->first_terms.bytes;
  uint8_t *terms = arena_array(memory, MOST_LOST, column);
  for (int first = 0; first < SAMPLES; first += k->lanes) {
    for (int i = 0; i < MOST_LOST; i++) fill(terms + i * column, known->lost[i], first, k->lanes);
    for (int erases = 0; erases <= !c->size.constant_time; erases++) {
      fill(words, erases ? known->erased : known->received, first, k->lanes);
      k->decode(c, words, &(locations){erases * MOST_LOST, terms}, messages, ranks, workspace);
      if (!holds(messages, known->messages, first, k->lanes)) return false;
      if (!holds(ranks, known->ranks, first, k->lanes)) return false;
    }
    k->take_first_terms(c, fill(words, known->erased, first, k->lanes), terms, workspace);
    if (!holds(terms, known->first_terms, first, k->lanes)) return false;
    k->encode(c, fill(messages, known->sent, first, k->lanes), words, workspace);
    if (!holds(words, known->codewords, first, k->lanes)) return false;
  }
  return true;
}
