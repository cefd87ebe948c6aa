// The kernel on rows has no constant but the field's, so words of dimension 1 will do for any code.
#include "check/jobs.h"

#include "check/noise.h"
#include "kernel/job.h"

// So many pairs make the decoder confirm by the error's rank.
enum { PAIRS = 4, MANY_PAIRS = 9, SAMPLES = 3 };

// What one lane is given, and must answer.
typedef struct sample {
  element x[MANY_PAIRS], in[MANY_PAIRS], known[2], out[MANY_PAIRS];
  int8_t rank;
} sample;

typedef struct trial {
  const code *code;
  core core;
  arena *memory;
  uint64_t noise;
  sample *samples;
} trial;

static trial trial_new(const code *c, const core *made, arena *memory) {
  trial t = {c, *made, memory, 1, arena_array(memory, SAMPLES, sizeof(sample))};
  t.core.size.systematic = false;
  return t;
}

// One member of the samples, for a block that goes round them from any of them on.
static uint8_t *repeated(const trial *t, size_t member, int count) {
  int bytes = t->code->size.bytes, item = count * bytes, items = SAMPLES + t->core.kernel->lanes;
  uint8_t *packed = arena_array(t->memory, items, item);
  for (int i = 0; i < SAMPLES * item; i++) {
    const element *entries = (const element *)((const char *)&t->samples[i / item] + member);
    packed[i] = element_byte(entries + i % item / bytes, i % bytes);
  }
  for (int i = SAMPLES; i < items; i++)
    memcpy(packed + i * item, packed + i % SAMPLES * item, item);
  return packed;
}

static bool passes(const trial *t, job j) {
  const kernel *k = t->core.kernel;
  int bytes = t->code->size.bytes, inputs = input_entries(&j), outputs = output_entries(&j);
  const uint8_t *x = repeated(t, offsetof(sample, x), j.pairs);
  const uint8_t *in = repeated(t, offsetof(sample, in), inputs);
  const uint8_t *known = repeated(t, offsetof(sample, known), known_entries(&j));
  const uint8_t *expected = repeated(t, offsetof(sample, out), outputs);
  uint8_t *workspace =
      arena_array(t->memory, 1, WORKSPACE_ALIGNMENT + k->rows_workspace_size(&t->core, &j));
  workspace += -(uintptr_t)workspace % WORKSPACE_ALIGNMENT;
  j.out = arena_array(t->memory, k->lanes, outputs * bytes);
  j.ranks = arena_array(t->memory, k->lanes, 1);
  for (int first = 0; first < SAMPLES; first += k->lanes) {
    j.x = x + first * j.pairs * bytes;
    j.in = in + first * inputs * bytes;
    j.known = known + first * known_entries(&j) * bytes;
    k->run_rows(&t->core, &j, workspace);
    if (memcmp(j.out, expected + first * outputs * bytes, k->lanes * outputs * bytes) != 0) {
      return false;
    }
    for (int lane = 0; has_ranks(&j) && lane < k->lanes; lane++) {
      if (j.ranks[lane] != t->samples[(first + lane) % SAMPLES].rank) return false;
    }
  }
  return true;
}

static element nonzero_noise(trial *t) {
  uint8_t bytes[MAX_BITS / 8];
  for (int i = 0; i < MAX_BITS / 8; i++) bytes[i] = next_noise(&t->noise) | (i == 0);
  return element_unpack(bytes, t->code->size.bits);
}

static element times(const trial *t, element a, element b) {
  return field_multiply(&t->code->field, a, b);
}

static element sigma(const trial *t, element a) { return linear_map_apply(&t->code->sigma, a); }

// Makes each sample the encoding of `order` messages, at the first powers of alpha.
static void make_codewords(trial *t, int n, int order) {
  for (sample *s = t->samples; s < t->samples + SAMPLES; s++) {
    memset(s, 0, sizeof *s);
    for (int i = 0; i < n; i++) s->x[i] = element_monomial(i);
    for (int j = 0; j < order; j++) {
      s->in[j] = nonzero_noise(t);
      for (int i = 0; i < n; i++) s->out[j * n + i] = times(t, s->in[j], s->x[i]);
    }
  }
}

// Turns each encoding into the decoding of its codeword.
static void reverse(const trial *t) {
  for (sample *s = t->samples; s < t->samples + SAMPLES; s++) {
    for (int i = 0; i < MANY_PAIRS; i++) element_swap(s->in + i, s->out + i);
  }
}

static void add_to(element *entry, element value) { *entry = element_add(*entry, value); }

// One word has a known value and an error, one is undecodable, and one has a pair twice.
static void damage_pairs(trial *t, int n) {
  sample *erased = t->samples, *hopeless = erased + 1, *idle = erased + 2;
  if (n == PAIRS) {
    erased->known[0] = nonzero_noise(t);
    add_to(erased->in, erased->known[0]);
    add_to(erased->in + 1, times(t, erased->known[0], erased->x[1]));
    erased->rank = 1;
  }
  if (n == 1) return;
  // A polynomial of degree 1 is at a distance of n - 1 from every one of degree 0.
  for (int i = 0; i < n; i++) add_to(hopeless->in + i, sigma(t, hopeless->x[i]));
  hopeless->out[0] = element_of(0);
  hopeless->rank = GABIDULIN_UNDECODABLE;
  idle->x[1] = idle->x[0];
  idle->in[1] = idle->in[0];
}

bool pairs_answer_rightly(const code *c, const core *made, arena *memory) {
  trial t = trial_new(c, made, memory);
  int n = min(c->size.m, PAIRS);
  make_codewords(&t, n, 1);
  if (!passes(&t, (job){ENCODE_PAIRS, .k = 1, .pairs = n, .order = 1})) return false;
  reverse(&t);
  damage_pairs(&t, n);
  return passes(&t, (job){DECODE_PAIRS, .k = 1, .pairs = PAIRS, .order = 1, .values = 1}) &&
         passes(&t, (job){DECODE_PAIRS, .k = 1, .pairs = MANY_PAIRS, .order = 1, .values = 1});
}

// Adds an error of rank 1 to all samples but the first, at the same place in each of their words.
static void damage_words(trial *t, int n, int order) {
  for (int i = 1; n > 2 && i < SAMPLES; i++) {
    element value = nonzero_noise(t);
    for (int j = 0; j < order; j++) add_to(t->samples[i].in + j * n + i, value);
    t->samples[i].rank = 1;
  }
}

static bool interleaved_words_pass(trial *t, int n) {
  make_codewords(t, n, 2);
  reverse(t);
  damage_words(t, n, 2);
  return passes(t, (job){DECODE_PAIRS, .k = 1, .pairs = n, .order = 2}) &&
         passes(t, (job){DECODE_SHARED_LOCATIONS, .k = 1, .pairs = n, .order = 2});
}

// Over GF(2), every element but zero has the forbidden norm 1.
static element some_eta(trial *t) {
  while (t->code->size.bits > t->code->size.m) {
    element eta = element_add(nonzero_noise(t), element_of(next_noise(&t->noise) % 2)), norm = eta;
    for (int i = 1; i < t->code->size.m; i++) norm = times(t, sigma(t, norm), eta);
    if (!element_is(norm, 1)) return eta;
  }
  return element_of(0);
}

static bool twisted_words_pass(trial *t, int n) {
  make_codewords(t, n, 1);
  element eta = some_eta(t);
  for (sample *s = t->samples; s < t->samples + SAMPLES; s++) {
    s->known[0] = eta;
    s->known[1] = field_trace_one(&t->code->field);
    element top = times(t, eta, sigma(t, s->in[0]));
    for (int i = 0; i < n; i++) add_to(s->out + i, times(t, top, sigma(t, s->x[i])));
  }
  if (!passes(t, (job){ENCODE_TWISTED, .k = 1, .pairs = n, .order = 1, .turns = 1})) return false;
  reverse(t);
  damage_words(t, n, 1);
  return passes(t, (job){DECODE_TWISTED, .k = 1, .pairs = n, .order = 1, .turns = 1});
}

// On a vector (1, y, z) and its conjugate, the least row is their cross product.
static bool mv_words_pass(trial *t) {
  make_codewords(t, 1, 1);
  for (sample *s = t->samples; s < t->samples + SAMPLES; s++) {
    for (int i = 0; i < 3; i++) s->out[i] = i ? times(t, s->in[0], s->out[i - 1]) : s->x[0];
  }
  if (!passes(t, (job){ENCODE_MV, .k = 1, .pairs = 1, .order = 2})) return false;
  for (sample *s = t->samples; s < t->samples + SAMPLES; s++) {
    element y = element_of(2), z = nonzero_noise(t);
    s->in[0] = element_of(1);
    s->in[1] = y;
    s->in[2] = z;
    s->out[0] = element_add(times(t, y, sigma(t, z)), times(t, z, sigma(t, y)));
    s->out[1] = element_add(z, sigma(t, z));
    s->out[2] = element_add(y, sigma(t, y));
  }
  return passes(t, (job){INTERPOLATE_MV, .k = 1, .pairs = 1, .order = 2, .turns = 2, .terms = 1});
}

// Sample i has rank i, as far as the field allows. Its last entry is the sum of the others.
static bool ranks_pass(trial *t) {
  for (int i = 0; i < SAMPLES; i++) {
    sample *s = memset(t->samples + i, 0, sizeof *s);
    element factor = nonzero_noise(t);
    s->rank = (int8_t)min(i, t->code->size.m);
    for (int j = 0; j < s->rank; j++) {
      s->in[SAMPLES - 1 - j] = times(t, factor, element_monomial(j));
      add_to(s->in + SAMPLES, s->in[SAMPLES - 1 - j]);
    }
  }
  return passes(t, (job){FIND_RANKS, .k = 1, .pairs = SAMPLES + 1, .order = 1});
}

bool families_answer_rightly(const code *c, const core *made, arena *memory) {
  trial t = trial_new(c, made, memory);
  int n = min(c->size.m, 3);
  return interleaved_words_pass(&t, n) && ranks_pass(&t) &&
         (n == 1 || (twisted_words_pass(&t, n) && mv_words_pass(&t)));
}
