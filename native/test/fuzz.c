// A libFuzzer target for the C interface. The input gives a code, valid or not, an engine, and
// damage to codewords. Whatever the library accepts must encode and decode as the model does.
// The rest of the input makes a batch of pairs, erasures, syndromes or augmented words,
// and then one of another family.
#include <stdlib.h>
#include <string.h>

#include "support/cases.h"
#include "support/family_cases.h"

enum { WORDS = 3, LONGEST_WORD_BITS = 640 };

// Zeros follow the end.
typedef struct input {
  const uint8_t *next, *end;
} input;

static uint8_t take(input *in) { return in->next < in->end ? *in->next++ : 0; }

// Mostly 1 to `most`, and now and then any 32 bits.
static uint32_t take_size(input *in, uint32_t most) {
  uint32_t size = take(in);
  if (size < 255) return 1 + size % (most ? most : 1);
  for (int i = 0; i < 4; i++) size = size << 8 | take(in);
  return size;
}

static number take_number(input *in, int bits) {
  uint8_t packed[MOST_BYTES] = {0};
  for (int i = 0; i < bits; i += 8)
    packed[i / 8] = take(in) & (bits - i < 8 ? (1 << (bits - i)) - 1 : 255);
  return model_read(packed, MOST_BYTES);
}

// Irreducible moduli are rare, so a repaired one counts upwards until the library accepts it.
static gabidulin_status create(samples *s, bool repairing, route r, gabidulin_plan **plan) {
  uint32_t bits = s->code.e * s->code.m;
  for (int tries = repairing && bits <= MOST_BITS ? 128 : 0;; tries--, s->modulus[0] += 2) {
    if (tries) {
      s->modulus[0] |= 1;
      s->modulus[bits / 8] = (s->modulus[bits / 8] & ((1 << bits % 8) - 1)) | 1 << bits % 8;
    }
    gabidulin_status status = gabidulin_plan_create(&s->code, r.engine, r.isa, plan);
    if (status != GABIDULIN_BAD_MODULUS || tries <= 1) return status;
  }
}

// Each term of the error is one value, added to the entries that a mask selects.
static void take_word(input *in, samples *s, size_t i) {
  const model *z = &s->model;
  number polynomial[MOST_BITS];
  uint8_t *word = s->words + i * s->word_bytes;
  int terms = take(in) % (z->n + 1);
  for (int j = 0; j < z->k; j++) polynomial[j] = take_number(in, z->bits);
  model_encode(z, polynomial, s->sent + i * s->message_bytes, word);
  memcpy(s->codewords + i * s->word_bytes, word, s->word_bytes);
  for (; terms > 0; terms--) {
    number value = take_number(in, z->bits), where = take_number(in, z->n);
    for (int j = 0; j < z->n; j++) {
      uint8_t *entry = word + j * z->bytes;
      if (where.word[0] >> j & 1)
        model_write(entry, z->bytes, model_add(model_read(entry, z->bytes), value));
    }
  }
}

static input *source;

static uint64_t draw(void) {
  uint64_t bits = take(source);
  return bits & 128 ? bits * 0x9e3779b97f4a7c15U + take(source) : bits;
}

static shape take_shape(input *in, size_t n) {
  unsigned flags = take(in);
  shape kind = {.errors = flags & 4, .constant_time = flags & 8};
  if (flags % 4 < 2) {
    kind.tail = flags % 4 * (1 + take(in) % n);
    kind.syndromes = flags & 16;
    return kind;
  }
  kind.pairs = flags % 4 == 3 ? 1 + take(in) % (2 * n) : 0;
  kind.extended = take(in) % 2;
  if (kind.pairs && take(in) % 2) {
    kind.tail = take(in) % n;
    return kind;
  }
  kind.missing = flags & 16;
  kind.values = flags >> 5 & 3;
  kind.locations = flags & 128 && !kind.constant_time ? 1 + take(in) % 3 : 0;
  return kind;
}

// With one bit of an input changed, a batch may be refused, but then nothing is written.
static void decode_spoilt(input *in, const cases *all, const gabidulin_plan *plan) {
  cases copy = cases_to_decode(all, 0, 1), before = cases_to_decode(all, 0, 1);
  part p = take(in) % MESSAGES_OUT;
  size_t at = copy.parts[p] ? take(in) % copy.bytes[p] : 0;
  if (copy.parts[p]) before.parts[p][at] = copy.parts[p][at] ^= 1 << take(in) % 8;
  gabidulin_batch batch = batch_of(&copy);
  void *workspace = malloc(gabidulin_batch_workspace_size(plan, &batch));
  if (gabidulin_decode_batch(plan, &batch, workspace) && !has_answers(&copy, &before, 0)) abort();
  free(workspace);
  cases_free(&copy);
  cases_free(&before);
}

// The first word is its message's codeword at its own points, plus its error.
static void encode_again(const cases *all, const gabidulin_plan *plan) {
  uint8_t *word = malloc(all->bytes[WORDS_IN]);
  void *workspace = malloc(gabidulin_workspace_size(plan));
  if (gabidulin_encode_with_points(plan, all->parts[POINTS_IN], all->parts[MESSAGES_OUT], 1, word,
                                   workspace))
    abort();
  bool is_decoded = (int8_t)all->parts[RANKS_OUT][0] != GABIDULIN_UNDECODABLE;
  for (size_t i = 0; is_decoded && i < all->bytes[WORDS_IN]; i++) {
    if ((word[i] ^ all->parts[ERRORS_OUT][i]) != all->parts[WORDS_IN][i]) abort();
  }
  free(workspace);
  free(word);
}

// A request with one of its sizes changed, in buffers for the sizes that it then has, may be
// refused.
static void run_spoilt(input *in, family_cases c, const gabidulin_plan *plan) {
  family_request *r = &c.request;
  size_t *sizes[] = {&r->task, &r->k, &r->pairs, &r->order, &r->turns, &r->terms};
  *sizes[take(in) % 6] = take(in) % 12;
  job j = {(task)r->task, (int)r->k, (int)r->pairs, (int)r->order, .terms = (int)r->terms};
  r->in = calloc(r->count * input_entries(&j), c.code->model.bytes);
  size_t outputs = r->count * output_entries(&j);
  r->out = calloc(outputs ? outputs : 1, c.code->model.bytes);
  run_family(&c, plan);
  free((void *)r->in);
  free(r->out);
}

static void fuzz_family(input *in, const samples *s, route r) {
  task what = take(in) % TASKS;
  if (s->code.systematic || s->code.k == s->code.n || s->model.bits > 40) return;
  source = in;
  gabidulin_plan *plan;
  if (open_family_plan(s, r, take(in) % 2, &plan)) abort();
  family_cases c = family_cases_new(s, what, 1 + take(in) % 4, WORDS, draw);
  if (run_family(&c, plan) || !has_family_answers(&c)) abort();
  run_spoilt(in, c, plan);
  family_cases_free(&c);
  gabidulin_plan_free(plan);
}

static void fuzz_batch(input *in, const samples *s, route r, size_t count) {
  source = in;
  cases all = cases_new(s, take_shape(in, s->code.n), WORDS, draw);
  gabidulin_plan *plan;
  if (open_plan_for(&all, r, &plan)) abort();
  bool is_narrow = gabidulin_plan_engine(plan, count) == GABIDULIN_ENGINE_CLMUL;
  if (!check_cases(&all, plan, 0, is_narrow ? 1 + count % 20 : count)) abort();
  decode_spoilt(in, &all, plan);
  if (all.shape.pairs == s->code.n && (all.shape.tail || all.shape.extended) && all.shape.errors) {
    encode_again(&all, plan);
  }
  gabidulin_plan_free(plan);
  cases_free(&all);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  input in = {data, data + size};
  unsigned flags = take(&in);
  route r = {.engine = take(&in) % 6};
  r.isa = take(&in) % 6;
  parameters p = {.systematic = flags & 1};
  p.e = take_size(&in, flags & 2 ? 8 : 1);
  p.m = take_size(&in, flags >> 5 == 7 ? 254 : 32);
  p.n = take_size(&in, p.m < 20 ? p.m : 20);
  p.k = take_size(&in, p.n);
  p.s = take_size(&in, p.m);
  uint64_t bits = (uint64_t)p.e * p.m;
  bool is_possible = p.k >= 1 && p.k <= p.n && p.n <= p.m && p.e >= 1 && bits <= MOST_BITS;
  if (is_possible && p.n * bits > LONGEST_WORD_BITS) return 0; // the model would be slow

  samples *s = samples_new(is_possible ? p : (parameters){1, 1, 1, 1, 1, 0}, WORDS);
  s->code = (gabidulin_code){p.e, p.m,          p.n,        p.k,
                             p.s, p.systematic, s->modulus, flags & 4 ? s->points : NULL};
  size_t count = 1 + (take(&in) << (flags >> 3 & 1) * 2);
  for (size_t i = 0; is_possible && i <= bits / 8; i++) s->modulus[i] = take(&in);
  for (size_t i = 0; s->code.points && i < s->word_bytes; i++) s->points[i] = take(&in);
  gabidulin_plan *plan;
  gabidulin_status status = create(s, is_possible && !(flags & 16), r, &plan);
  if ((status == GABIDULIN_BAD_SIZE) == is_possible || (status == GABIDULIN_OK) != (plan != NULL))
    abort();
  if (plan) {
    model_open(&s->model, &s->code);
    for (size_t i = 0; i < WORDS; i++) take_word(&in, s, i);
    samples_solve(s);
    if (!check_batch(
            s, plan, 0,
            gabidulin_plan_engine(plan, count) == GABIDULIN_ENGINE_CLMUL ? count % 20 : count))
      abort();
    if (in.next < in.end && take(&in) % 2) fuzz_family(&in, s, r);
    if (in.next < in.end) fuzz_batch(&in, s, r, count);
  }
  gabidulin_plan_free(plan);
  samples_free(s);
  return 0;
}
