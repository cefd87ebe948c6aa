#include "cases.h"

#include <stdlib.h>
#include <string.h>

#include "harness.h"

enum { LONGEST = 2 * MOST_BITS, MOST_ERASURES = 8 };

// One word and what is known of it, unpacked.
typedef struct draft {
  const model *z;
  uint64_t (*draw)(void);
  int length, head;       // the entries, and those before a tail
  number points[LONGEST]; // as x was before any erasure
  number x[LONGEST], y[LONGEST], values[MOST_ERASURES], locations[MOST_ERASURES][LONGEST];
} draft;

number any_element(const model *z, uint64_t (*draw)(void)) {
  number a = {{0}};
  for (int i = 0, bits = z->bits; i < bits; i += 64) {
    a.word[i / 64] = draw() & UINT64_MAX >> (bits - i < 64 ? 64 - (bits - i) : 0);
  }
  return a;
}

// Draws a row over GF(q), and adds its product with the value to the entries before `end`.
static void add_term(draft *d, number value, int end, number *row) {
  for (int i = 0; i < end; i++) {
    row[i] = d->z->bits == d->z->m ? (number){{d->draw() & 1}}
                                   : model_trace(d->z, any_element(d->z, d->draw));
    if (model_is_zero(row[i])) continue;
    d->y[i] = model_add(d->y[i], model_multiply(d->z, value, row[i]));
  }
}

static void make_word(draft *d, shape kind, uint8_t *missing) {
  const model *z = d->z;
  number polynomial[MOST_BITS], row[LONGEST], zero = {{0}};
  for (int j = 0; j < z->k; j++) polynomial[j] = any_element(d->z, d->draw);
  for (int i = 0; i < d->length; i++) {
    d->x[i] = i >= d->head ? zero : kind.pairs ? any_element(d->z, d->draw) : z->points[i];
    d->points[i] = d->x[i];
    d->y[i] = model_evaluate(z, polynomial, z->k, d->x[i]);
  }
  int room = (d->head < z->m ? d->head : z->m) + (int)kind.tail - z->k;
  for (size_t i = 0; i < kind.values; i++, room--) {
    d->values[i] = d->draw() % 4 ? any_element(d->z, d->draw) : i ? d->values[0] : zero;
    add_term(d, d->values[i], d->length, row);
  }
  for (size_t i = 0; i < kind.locations; i++, room--) {
    if (d->draw() % 4) add_term(d, any_element(d->z, d->draw), d->length, d->locations[i]);
  }
  int choices = missing && d->draw() % 4 == 0 && room > 0 ? 2 * room + 2 : 3;
  for (int lost = missing ? (int)(d->draw() % choices) : 0; lost > 0; lost--, room--) {
    size_t at = d->draw() % d->length;
    missing[at / 8] |= 1 << at % 8;
    d->y[at] = any_element(d->z, d->draw);
  }
  int radius = room > 0 ? room / 2 : 0, choice = (int)(d->draw() % 4);
  for (int rank = choice < 2 ? radius + choice : (int)(d->draw() % (radius + 1)); rank > 0;
       rank--) {
    add_term(d, any_element(d->z, d->draw), d->draw() % 8 ? d->length : d->head, row);
  }
}

// row <- location[pivot] row + row[pivot] location, which needs no division.
static void cancel(const draft *d, number *row, const number *location, int pivot) {
  number factor = row[pivot];
  for (int i = 0; i < d->length; i++) {
    row[i] = model_add(model_multiply(d->z, location[pivot], row[i]),
                       model_multiply(d->z, factor, location[i]));
  }
}

// Spends the draft. A missing position is the location of a unit row.
static int solve(draft *d, shape kind, const uint8_t *missing, uint8_t *message) {
  number zero = {{0}};
  for (int i = 0; missing && i < d->length; i++) {
    if (!(missing[i / 8] >> i % 8 & 1)) continue;
    d->x[i] = d->y[i] = zero;
    for (size_t j = 0; j < kind.locations; j++) d->locations[j][i] = zero;
  }
  for (size_t j = 0; j < kind.locations; j++) {
    int pivot = d->length - 1;
    while (pivot >= 0 && model_is_zero(d->locations[j][pivot])) pivot--;
    if (pivot < 0) continue;
    cancel(d, d->x, d->locations[j], pivot);
    cancel(d, d->y, d->locations[j], pivot);
    for (size_t later = j + 1; later < kind.locations; later++) {
      cancel(d, d->locations[later], d->locations[j], pivot);
    }
  }
  for (size_t j = 0; j < kind.values; j++) d->y[d->length + j] = d->values[j];
  int degree = model_decode_pairs(d->z, d->x, d->y, d->length + (int)kind.values, message);
  return degree < 0 ? degree : degree - model_rank(d->z, d->values, (int)kind.values);
}

static uint8_t *item(const cases *c, part p, size_t i) {
  return c->parts[p] ? c->parts[p] + i % c->count * c->bytes[p] : NULL;
}

static void write_all(const model *z, uint8_t *packed, const number *entries, size_t count) {
  for (size_t i = 0; packed && i < count; i++)
    model_write(packed + i * z->bytes, z->bytes, entries[i]);
}

// Takes away the codeword whose polynomial has these values at the code's first points.
static void subtract_codeword(const draft *d, number *word, const number *through, int count) {
  number polynomial[MOST_BITS];
  model_solve_pairs(d->z, d->z->points, through, count, polynomial);
  for (int i = 0; i < d->head; i++) {
    word[i] = model_add(word[i], model_evaluate(d->z, polynomial, d->z->k, d->points[i]));
  }
}

static void write_error(const cases *c, const draft *d, number *word, size_t i) {
  const model *z = d->z;
  number message[MOST_BITS], first[MOST_BITS];
  for (int j = 0; j < z->k; j++) {
    message[j] = model_read(item(c, MESSAGES_OUT, i) + j * z->bytes, z->bytes);
  }
  for (int j = 0; j < z->k; j++) {
    first[j] = z->systematic ? message[j] : model_evaluate(z, message, z->k, z->points[j]);
  }
  subtract_codeword(d, word, first, z->k);
  write_all(z, item(c, ERRORS_OUT, i), word, d->length);
}

static void make_case(const cases *c, size_t i, uint64_t (*draw)(void)) {
  const model *z = &c->code->model;
  shape kind = c->shape;
  draft *d = allocate(sizeof *d);
  d->z = z;
  d->draw = draw;
  d->head = kind.pairs ? (int)kind.pairs : z->n;
  d->length = d->head + (int)kind.tail;
  make_word(d, kind, item(c, MISSING_IN, i));
  int skipped = kind.syndromes ? z->k : 0;
  if (kind.syndromes) subtract_codeword(d, d->y, d->y, z->k);
  write_all(z, item(c, WORDS_IN, i), d->y + skipped, d->length - skipped);
  write_all(z, item(c, POINTS_IN, i), d->x, d->head);
  write_all(z, item(c, VALUES_IN, i), d->values, kind.values);
  for (size_t j = 0; j < kind.locations; j++) {
    write_all(z, item(c, LOCATIONS_IN, i) + j * d->length * z->bytes, d->locations[j], d->length);
  }
  number word[LONGEST];
  memcpy(word, d->y, sizeof word);
  int rank = solve(d, kind, item(c, MISSING_IN, i), item(c, MESSAGES_OUT, i));
  *item(c, RANKS_OUT, i) = (uint8_t)rank;
  if (kind.errors && rank >= 0) write_error(c, d, word, i);
  free(d);
}

static void allocate_parts(cases *c) {
  for (int p = 0; p < PARTS; p++)
    c->parts[p] = c->bytes[p] ? allocate(c->count * c->bytes[p]) : NULL;
}

cases cases_new(const samples *code, shape kind, size_t count, uint64_t (*draw)(void)) {
  const model *z = &code->model;
  size_t bytes = z->bytes, length = (kind.pairs ? kind.pairs : (size_t)z->n) + kind.tail;
  if (length == (size_t)z->k) kind.syndromes = false;
  cases c = {.code = code,
             .shape = kind,
             .count = count,
             .bytes = {[WORDS_IN] = (length - (kind.syndromes ? z->k : 0)) * bytes,
                       [POINTS_IN] = kind.pairs * bytes,
                       [VALUES_IN] = kind.values * bytes,
                       [LOCATIONS_IN] = kind.locations * length * bytes,
                       [MISSING_IN] = kind.missing ? (length + 7) / 8 : 0,
                       [MESSAGES_OUT] = z->k * bytes,
                       [ERRORS_OUT] = kind.errors ? length * bytes : 0,
                       [RANKS_OUT] = 1}};
  allocate_parts(&c);
  for (size_t i = 0; i < count; i++) make_case(&c, i, draw);
  return c;
}

cases cases_to_decode(const cases *all, size_t first, size_t count) {
  cases copy = *all;
  copy.count = count;
  allocate_parts(&copy);
  for (part p = 0; p < PARTS; p++) {
    for (size_t i = 0; copy.parts[p] && i < count; i++) {
      memcpy(item(&copy, p, i), item(all, p, first + i), all->bytes[p]);
    }
    if (copy.parts[p] && p >= MESSAGES_OUT) memset(copy.parts[p], 0xa5, count * all->bytes[p]);
  }
  return copy;
}

void cases_free(cases *c) {
  for (int p = 0; p < PARTS; p++) free(c->parts[p]);
}

gabidulin_batch batch_of(const cases *c) {
  return (gabidulin_batch){.size = sizeof(gabidulin_batch),
                           .count = c->count,
                           .words = c->shape.syndromes ? NULL : c->parts[WORDS_IN],
                           .syndromes = c->shape.syndromes ? c->parts[WORDS_IN] : NULL,
                           .points = c->parts[POINTS_IN],
                           .pairs = c->shape.pairs,
                           .missing = c->parts[MISSING_IN],
                           .known_values = c->parts[VALUES_IN],
                           .value_count = c->shape.values,
                           .known_locations = c->parts[LOCATIONS_IN],
                           .location_count = c->shape.locations,
                           .messages = c->parts[MESSAGES_OUT],
                           .errors = c->parts[ERRORS_OUT],
                           .ranks = (int8_t *)c->parts[RANKS_OUT]};
}

gabidulin_status open_plan_for(const cases *c, route r, gabidulin_plan **plan) {
  gabidulin_options options = {sizeof options,         r.engine,      r.isa,
                               c->shape.constant_time, c->shape.tail, c->shape.extended,
                               !c->shape.constant_time};
  return gabidulin_plan_create_with(&c->code->code, &options, plan);
}

bool has_answers(const cases *copy, const cases *all, size_t first) {
  for (part p = 0; p < PARTS; p++) {
    for (size_t i = 0; copy->parts[p] && i < copy->count; i++) {
      if (memcmp(item(copy, p, i), item(all, p, first + i), all->bytes[p]) != 0) return false;
    }
  }
  return true;
}

bool check_cases(const cases *all, const gabidulin_plan *plan, size_t first, size_t count) {
  cases copy = cases_to_decode(all, first, count);
  gabidulin_batch batch = batch_of(&copy);
  size_t bytes = 1 + gabidulin_batch_workspace_size(plan, &batch);
  uint8_t *workspace = memset(allocate(bytes), 0xa5, bytes);
  bool right = gabidulin_decode_batch(plan, &batch, workspace + 1) == GABIDULIN_OK &&
               has_answers(&copy, all, first);
  free(workspace);
  cases_free(&copy);
  return right;
}
