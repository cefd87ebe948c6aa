#include "family_cases.h"

#include <stdlib.h>
#include <string.h>

#include "cases.h"
#include "harness.h"

enum { MOST_ORDER = 4 };

static number sigma(const model *z, number a, size_t times) {
  for (; times > 0; times--) a = model_evaluate(z, (number[]){{{0}}, {{1}}}, 2, a);
  return a;
}

static void put(const model *z, uint8_t *packed, int index, number a) {
  model_write(packed + index * z->bytes, z->bytes, a);
}

static number get(const model *z, const uint8_t *packed, int index) {
  return model_read(packed + index * z->bytes, z->bytes);
}

// Zero, unless the draw has a norm other than 1.
static number some_eta(const model *z, uint64_t (*draw)(void)) {
  number eta = any_element(z, draw), norm = eta;
  for (int i = 1; i < z->m; i++) norm = model_multiply(z, sigma(z, norm, 1), eta);
  return model_is_zero(model_add(norm, (number){{1}})) ? (number){{0}} : eta;
}

static void make_codeword(const family_cases *c, const job *j, uint8_t *message, uint8_t *word,
                          uint64_t (*draw)(void)) {
  const model *z = &c->code->model;
  bool is_mv = j->task == ENCODE_MV;
  for (int w = 0; w < (is_mv ? 1 : j->order); w++) {
    number f[MOST_BITS + 1];
    for (int i = 0; i < z->k; i++) put(z, message, w * z->k + i, f[i] = any_element(z, draw));
    f[z->k] = model_multiply(z, get(z, c->request.eta, 0), sigma(z, f[0], j->turns));
    for (int i = 0; i < z->n; i++) {
      number x = z->points[i];
      if (!is_mv) put(z, word, w * z->n + i, model_evaluate(z, f, z->k + is_twisted(j), x));
      for (int place = 0; is_mv && place <= j->order; place++, x = model_evaluate(z, f, z->k, x)) {
        put(z, word, i * (j->order + 1) + place, x);
      }
    }
  }
}

// Adds a term of rank 1, whose value or whose location all the words share.
static void add_term(const model *z, const job *j, uint8_t *word, uint64_t (*draw)(void)) {
  number value = any_element(z, draw);
  uint64_t location = draw();
  for (int w = 0; w < j->order; w++) {
    for (int i = 0; i < z->n; i++) {
      if (location >> i % 64 & 1)
        put(z, word, w * z->n + i, model_add(get(z, word, w * z->n + i), value));
    }
    if (j->task == DECODE_SHARED_LOCATIONS) {
      value = any_element(z, draw);
    } else {
      location = draw();
    }
  }
}

family_cases family_cases_new(const samples *code, task what, int order, size_t count,
                              uint64_t (*draw)(void)) {
  const model *z = &code->model;
  job j = {what, z->k, z->n, min(order, MOST_ORDER), .turns = 1 + (int)(draw() % 2)};
  if (is_twisted(&j) || what == FIND_RANKS) j.order = 1;
  if (what == INTERPOLATE_MV) j.terms = z->m + 1;
  uint8_t *eta = allocate(z->bytes);
  put(z, eta, 0, some_eta(z, draw));
  family_cases c = {code, .in_bytes = input_entries(&j) * z->bytes,
                    .out_bytes = output_entries(&j) * z->bytes};
  uint8_t *in = allocate(count * c.in_bytes);
  c.request = (family_request){.task = what,
                               .k = j.k,
                               .pairs = j.pairs,
                               .order = j.order,
                               .turns = j.turns,
                               .terms = j.terms,
                               .count = count,
                               .in = in,
                               .out = allocate(count * c.out_bytes),
                               .ranks = allocate(count),
                               .eta = eta};
  c.expected = allocate(count * c.out_bytes);
  c.is_certain = allocate(count * sizeof(bool));
  for (size_t i = 0; i < count; i++, in += c.in_bytes) {
    uint8_t *out = c.expected + i * c.out_bytes;
    if (what == INTERPOLATE_MV) {
      for (int at = 0; at < input_entries(&j); at++) put(z, in, at, any_element(z, draw));
      continue;
    }
    if (what == FIND_RANKS) {
      memset(in, 0, c.in_bytes);
      for (int terms = (int)(draw() % (z->n + 2)); terms > 0; terms--) add_term(z, &j, in, draw);
      continue;
    }
    make_codeword(&c, &j, is_encoding(&j) ? in : out, is_encoding(&j) ? out : in, draw);
    c.is_certain[i] = is_encoding(&j) || i % 2 == 0;
    int rank = (z->n - z->k) / 2 + (i % 2 ? 1 + (int)(draw() % 2) : 0);
    for (; !is_encoding(&j) && rank > 0; rank--) add_term(z, &j, in, draw);
  }
  return c;
}

void family_cases_free(family_cases *c) {
  free((void *)c->request.in);
  free((void *)c->request.eta);
  free(c->request.out);
  free(c->request.ranks);
  free(c->expected);
  free(c->is_certain);
}

static gabidulin_status run(family_request r, const gabidulin_plan *plan) {
  r.plan = plan;
  int64_t answer = gabidulin_request_family(&r);
  if (answer >= 0) return (gabidulin_status)answer;
  r.workspace_bytes = -answer;
  uint8_t *workspace = memset(allocate(1 + r.workspace_bytes), 0xa5, 1 + r.workspace_bytes);
  r.workspace = workspace + 1;
  answer = gabidulin_request_family(&r);
  free(workspace);
  return (gabidulin_status)answer;
}

gabidulin_status run_family(const family_cases *c, const gabidulin_plan *plan) {
  return run(c->request, plan);
}

gabidulin_status open_family_plan(const samples *code, route r, bool constant_time,
                                  gabidulin_plan **plan) {
  gabidulin_options options = {sizeof options, r.engine, r.isa, .extended = 1,
                               .variable_time = !constant_time};
  return gabidulin_plan_create_with(&code->code, &options, plan);
}

// A least row is not zero, and vanishes on each vector's conjugates.
static bool is_mv_row(const family_cases *c, const uint8_t *in, const uint8_t *row) {
  const model *z = &c->code->model;
  const family_request *r = &c->request;
  bool is_zero = true;
  for (size_t point = 0; point < r->pairs * r->turns; point++) {
    number sum = {{0}}, q[MOST_BITS + 1];
    for (size_t place = 0; place <= r->order; place++) {
      for (size_t i = 0; i < r->terms; i++) {
        is_zero &= model_is_zero(q[i] = get(z, row, (int)(place * r->terms + i)));
      }
      number x = get(z, in, (int)(point / r->turns * (r->order + 1) + place));
      sum = model_add(sum, model_evaluate(z, q, (int)r->terms, sigma(z, x, point % r->turns)));
    }
    if (!model_is_zero(sum)) return false;
  }
  return !is_zero;
}

static bool has_the_models_ranks(const family_cases *c) {
  const model *z = &c->code->model;
  for (size_t i = 0; i < c->request.count; i++) {
    number entries[MOST_BITS];
    for (int at = 0; at < z->n; at++) entries[at] = get(z, c->request.in + i * c->in_bytes, at);
    if (c->request.ranks[i] != model_rank(z, entries, z->n)) return false;
  }
  return true;
}

bool has_family_answers(const family_cases *c) {
  const family_request *r = &c->request;
  if (r->task == FIND_RANKS) return has_the_models_ranks(c);
  if (r->task == INTERPOLATE_MV) {
    size_t last = r->count - 1;
    return is_mv_row(c, r->in, r->out) &&
           is_mv_row(c, r->in + last * c->in_bytes, r->out + last * c->out_bytes);
  }
  family_request plain = *r;
  plain.out = allocate(r->count * c->out_bytes);
  plain.ranks = allocate(r->count);
  gabidulin_plan *plan = NULL;
  route portable = {.engine = GABIDULIN_ENGINE_CLMUL, .isa = GABIDULIN_ISA_PORTABLE};
  bool right = !open_family_plan(c->code, portable, false, &plan) && !run(plain, plan) &&
               memcmp(plain.out, r->out, r->count * c->out_bytes) == 0 &&
               memcmp(plain.ranks, r->ranks, r->count) == 0;
  for (size_t i = 0, at = 0; i < r->count; i++, at += c->out_bytes) {
    right &= !c->is_certain[i] || memcmp(r->out + at, c->expected + at, c->out_bytes) == 0;
  }
  gabidulin_plan_free(plan);
  free(plain.out);
  free(plain.ranks);
  return right;
}
