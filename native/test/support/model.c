#include "model.h"

#include <stdbool.h>
#include <string.h>

enum { WORDS = MOST_BITS / 64 + 1, LONGEST = MOST_BITS + 2 };
static const number ZERO = {{0}}, ONE = {{1}};

static bool bit(const number *a, int i) { return a->word[i / 64] >> i % 64 & 1; }
bool model_is_zero(number a) { return memcmp(&a, &ZERO, sizeof a) == 0; }

number model_read(const uint8_t *packed, int bytes) {
  number a = ZERO;
  for (int i = 0; i < bytes; i++) a.word[i / 8] |= (uint64_t)packed[i] << i % 8 * 8;
  return a;
}

void model_write(uint8_t *packed, int bytes, number a) {
  for (int i = 0; i < bytes; i++) packed[i] = (uint8_t)(a.word[i / 8] >> i % 8 * 8);
}

number model_add(number a, number b) {
  for (int i = 0; i < WORDS; i++) a.word[i] ^= b.word[i];
  return a;
}

number model_multiply(const model *z, number a, number b) {
  number sum = ZERO;
  int top = z->bits / 64;
  for (int i = z->bits - 1; i >= 0; i--) {
    uint64_t overflow = -(uint64_t)bit(&sum, z->bits - 1), present = -(uint64_t)bit(&b, i);
    for (int w = top; w >= 0; w--) {
      sum.word[w] = sum.word[w] << 1 | (w > 0 ? sum.word[w - 1] >> 63 : 0);
      sum.word[w] ^= (z->modulus.word[w] & overflow) ^ (a.word[w] & present);
    }
  }
  return sum;
}

static number sigma(const model *z, number a) {
  number sum = ZERO;
  for (int i = 0; i < z->bits; i++) {
    uint64_t present = -(uint64_t)bit(&a, i);
    for (int w = z->bits / 64; w >= 0; w--) sum.word[w] ^= z->sigma[i].word[w] & present;
  }
  return sum;
}

static number inverse(const model *z, number a) {
  number result = ONE;
  for (int i = 1; i < z->bits; i++) {
    a = model_multiply(z, a, a);
    result = model_multiply(z, result, a);
  }
  return result;
}

number model_trace(const model *z, number a) {
  number sum = ZERO;
  for (int i = 0; i < z->m; i++, a = sigma(z, a)) sum = model_add(sum, a);
  return sum;
}

void model_open(model *z, const gabidulin_code *code) {
  int bits = code->e * code->m;
  *z = (model){.bits = bits,
               .bytes = (bits + 7) / 8,
               .m = code->m,
               .n = code->n,
               .k = code->k,
               .systematic = code->systematic,
               .modulus = model_read(code->modulus, bits / 8 + 1)};
  for (int i = 0; i < z->n; i++) {
    z->points[i].word[i / 64] = (uint64_t)1 << i % 64;
    if (code->points) z->points[i] = model_read(code->points + i * z->bytes, z->bytes);
  }
  number image = {{2}};
  for (unsigned i = 0; i < code->s % code->m * code->e; i++)
    image = model_multiply(z, image, image);
  for (int i = 0; i < bits; i++) z->sigma[i] = i ? model_multiply(z, z->sigma[i - 1], image) : ONE;
}

number model_evaluate(const model *z, const number *polynomial, int length, number x) {
  number sum = ZERO;
  for (int i = 0; i < length; i++, x = sigma(z, x)) {
    if (!model_is_zero(polynomial[i])) sum = model_add(sum, model_multiply(z, polynomial[i], x));
  }
  return sum;
}

static void write_message(const model *z, const number *polynomial, uint8_t *message) {
  for (int i = 0; i < z->k; i++) {
    number entry =
        z->systematic ? model_evaluate(z, polynomial, z->k, z->points[i]) : polynomial[i];
    model_write(message + i * z->bytes, z->bytes, entry);
  }
}

void model_encode(const model *z, const number *polynomial, uint8_t *message, uint8_t *word) {
  write_message(z, polynomial, message);
  for (int i = 0; i < z->n; i++) {
    model_write(word + i * z->bytes, z->bytes, model_evaluate(z, polynomial, z->k, z->points[i]));
  }
}

// N(g) + D(r) is zero at the points so far.
typedef struct row {
  number part[2][LONGEST]; // N and D
  number discrepancy;
  int weight;
} row;

static void step(const model *z, row *pivot, row *other, int length) {
  number scale = inverse(z, pivot->discrepancy);
  number ratio = model_multiply(z, other->discrepancy, scale);
  number root = model_multiply(z, sigma(z, pivot->discrepancy), scale);
  for (int p = 0; p < 2; p++) {
    for (int i = length - 1; i >= 0; i--) {
      number a = pivot->part[p][i];
      if (model_is_zero(a)) continue;
      other->part[p][i] = model_add(other->part[p][i], model_multiply(z, ratio, a));
      pivot->part[p][i + 1] = model_add(pivot->part[p][i + 1], sigma(z, a));
      pivot->part[p][i] = model_multiply(z, root, a);
    }
  }
  pivot->weight++;
}

// Solves N = D f from the top, and tells whether nothing remains.
static bool divide(const model *z, number *numerator, const number *divisor, int degree,
                   number *f) {
  number scale = inverse(z, divisor[degree]);
  for (int i = z->k - 1; i >= 0; i--) {
    number x = model_multiply(z, numerator[i + degree], scale);
    for (int j = degree; j < z->m; j++) x = sigma(z, x);
    f[i] = x;
    for (int j = 0; j <= degree; j++, x = sigma(z, x)) {
      numerator[i + j] = model_add(numerator[i + j], model_multiply(z, divisor[j], x));
    }
  }
  for (int i = 0; i < LONGEST; i++) {
    if (!model_is_zero(numerator[i])) return false;
  }
  return true;
}

static void interpolate(const model *z, row *rows, const number *x, const number *y, int count) {
  rows[0] = (row){.part[0][0] = ONE};
  rows[1] = (row){.part[1][0] = ONE, .weight = z->k - 1};
  for (int i = 0, length = 1; i < count; i++) {
    for (row *r = rows; r < rows + 2; r++) {
      r->discrepancy = model_add(model_evaluate(z, r->part[0], length, x[i]),
                                 model_evaluate(z, r->part[1], length, y[i]));
    }
    if (model_is_zero(rows[0].discrepancy) && model_is_zero(rows[1].discrepancy)) continue;
    bool second = model_is_zero(rows[0].discrepancy) ||
                  (!model_is_zero(rows[1].discrepancy) && rows[1].weight < rows[0].weight);
    step(z, &rows[second], &rows[!second], length);
    length += length < LONGEST - 1;
  }
}

int model_rank(const model *z, const number *elements, int count) {
  static const number ZEROS[MOST_BITS];
  row rows[2];
  interpolate(z, rows, elements, ZEROS, count);
  return rows[0].weight;
}

int model_solve_pairs(const model *z, const number *x, const number *y, int count, number *f) {
  row rows[2];
  interpolate(z, rows, x, y, count);
  int rank = rows[1].weight - (z->k - 1);
  bool fits =
      rows[1].weight < rows[0].weight && divide(z, rows[1].part[0], rows[1].part[1], rank, f);
  return fits ? rank : GABIDULIN_UNDECODABLE;
}

int model_decode_pairs(const model *z, const number *x, const number *y, int count,
                       uint8_t *message) {
  number f[MOST_BITS];
  int rank = model_solve_pairs(z, x, y, count, f);
  memset(message, 0, z->k * z->bytes);
  if (rank != GABIDULIN_UNDECODABLE) write_message(z, f, message);
  return rank;
}

int model_decode(const model *z, const uint8_t *word, uint8_t *message) {
  number received[MOST_BITS];
  for (int i = 0; i < z->n; i++) received[i] = model_read(word + i * z->bytes, z->bytes);
  return model_decode_pairs(z, z->points, received, z->n, message);
}
