// Prints src/plan/normal_bases.h: for each field, the normal basis with the fewest terms in its
// multiplication table, of those that three methods find. `make tables` runs it.
//
// Gauss periods give the optimal bases where they exist, and good ones unless 8 divides the size.
// The product of two bases of coprime sizes serves most other sizes. A search tries every element
// of a small field, and random elements where the size is a power of two.
#include <stdio.h>

#include "check/noise.h"
#include "plan/linear.h"

enum { UNROLLED_BITS = 16, MOST_GAUSS_TYPE = 40, SEARCH_EFFORT = 1 << 28 };

// Row d has the coordinates of b * b^(2^d). A table with no terms stands for no basis.
typedef struct table {
  int bits, terms;
  element rows[MAX_BITS];
  char origin[24];
} table;

static table best[MAX_BITS + 1];

static void offer(table *t) {
  t->terms = 0;
  for (int d = 0; d < t->bits; d++) {
    for (int l = 0; l < MAX_LIMBS; l++) t->terms += __builtin_popcountll(t->rows[d].limb[l]);
  }
  if (!best[t->bits].terms || t->terms < best[t->bits].terms) best[t->bits] = *t;
}

static element combination(const element *vectors, element weights, int bits) {
  element sum = {{0}};
  for (int i = 0; i < bits; i++) {
    if (element_bit(&weights, i)) sum = element_add(sum, vectors[i]);
  }
  return sum;
}

static element all_ones(int bits) {
  element ones = {{0}};
  for (int i = 0; i < bits; i++) ones = element_add(ones, element_monomial(i));
  return ones;
}

static int power_modulo(int base, int exponent, int p) {
  int power = 1;
  while (exponent-- > 0) power = power * base % p;
  return power;
}

// With p = bits * type + 1, b is the sum of z^u over the subgroup of order `type` modulo p, for a
// p-th root of unity z. It is normal if the cosets of the powers of 2 cover every nonzero residue,
// which they do only for a prime.
static void try_gauss_period(int bits, int type) {
  int p = bits * type + 1, subgroup[MOST_GAUSS_TYPE], found = 0;
  int coset[MAX_BITS * MOST_GAUSS_TYPE + 1] = {0}; // one more than its number
  for (int u = 1; u < p && found < type; u++) {
    if (power_modulo(u, type, p) == 1) subgroup[found++] = u;
  }
  if (found < type || p % 2 == 0) return;
  for (int i = 0, power = 1; i < bits; i++, power = 2 * power % p) {
    for (int j = 0; j < type; j++) {
      if (coset[power * subgroup[j] % p]) return;
      coset[power * subgroup[j] % p] = i + 1;
    }
  }
  table t = {.bits = bits};
  for (int d = 0, power = 1; d < bits; d++, power = 2 * power % p) {
    for (int j = 0; j < type; j++) {
      int sum = (1 + power * subgroup[j]) % p;
      if (sum) t.rows[d] = element_add(t.rows[d], element_monomial(coset[sum] - 1));
      if (!sum && type % 2) t.rows[d] = element_add(t.rows[d], all_ones(bits));
    }
  }
  snprintf(t.origin, sizeof t.origin, "Gauss, type %d", type);
  offer(&t);
}

static void try_product(const table *a, const table *b) {
  table t = {.bits = a->bits * b->bits};
  for (int d = 0; d < t.bits; d++) {
    for (int i = 0; i < t.bits; i++) {
      if (element_bit(&a->rows[d % a->bits], i % a->bits) &&
          element_bit(&b->rows[d % b->bits], i % b->bits)) {
        t.rows[d] = element_add(t.rows[d], element_monomial(i));
      }
    }
  }
  snprintf(t.origin, sizeof t.origin, "%d times %d", a->bits, b->bits);
  offer(&t);
}

static void try_element(const field *f, element b, table *t) {
  element conjugates[MAX_BITS], inverse[MAX_BITS];
  for (int i = 0; i < f->bits; i++, b = field_square(f, b, 1)) conjugates[i] = b;
  if (!linear_invert(inverse, conjugates, f->bits)) return;
  for (int d = 0; d < f->bits; d++) {
    t->rows[d] = combination(inverse, field_multiply(f, b, conjugates[d]), f->bits);
  }
  offer(t);
}

static void search(int bits) {
  field f = field_make(bits, element_of(1));
  while (!field_is_irreducible(&f)) f = field_make(bits, element_of(f.tail.limb[0] + 2));
  table t = {.bits = bits, .origin = "search"};
  if (bits <= UNROLLED_BITS) {
    for (unsigned b = 1; b < 1U << bits; b++) try_element(&f, element_of(b), &t);
    return;
  }
  uint64_t noise = 1;
  for (int trial = 0; trial < SEARCH_EFFORT / bits / bits; trial++) {
    uint8_t bytes[MAX_BITS / 8];
    for (int i = 0; i < bits / 8; i++) bytes[i] = next_noise(&noise);
    try_element(&f, element_unpack(bytes, bits), &t);
  }
}

static int common_factor(int a, int b) { return b ? common_factor(b, a % b) : a; }

static void find_best(int bits) {
  for (int type = 1; type <= MOST_GAUSS_TYPE; type++) try_gauss_period(bits, type);
  for (int a = 2; a * a < bits; a++) {
    if (bits % a == 0 && common_factor(a, bits / a) == 1) try_product(&best[a], &best[bits / a]);
  }
  if (bits <= UNROLLED_BITS || !best[bits].terms) search(bits);
}

// b^bits in terms of the lower powers of b. The sum of a normal basis is 1.
static element minimal_tail(const table *t) {
  element powers[MAX_BITS + 1] = {all_ones(t->bits)}, inverse[MAX_BITS];
  for (int i = 1; i <= t->bits; i++) powers[i] = combination(t->rows, powers[i - 1], t->bits);
  linear_invert(inverse, powers, t->bits);
  return combination(inverse, powers[t->bits], t->bits);
}

static void print_basis(const table *t) {
  element tail = minimal_tail(t);
  printf("    [%d] = {%d, {{", t->bits, t->terms);
  for (int l = 0; 64 * l < t->bits; l++) {
    printf("%s0x%llx", l ? ", " : "", (unsigned long long)tail.limb[l]);
  }
  printf("}}}, // %s\n", t->origin);
}

static void print_products(const table *t) {
  printf("    [%d] = {", t->bits);
  for (int d = 0; d <= t->bits / 2; d++) {
    printf("%s0x%x", d ? ", " : "", (unsigned)t->rows[d].limb[0]);
  }
  puts("},");
}

int main(void) {
  for (int bits = 1; bits <= MAX_BITS; bits++) find_best(bits);
  printf(
      "// Made by tools/normal_bases.c.\n"
      "#ifndef GABIDULIN_NORMAL_BASES_H\n#define GABIDULIN_NORMAL_BASES_H\n\n"
      "#include \"plan/field.h\"\n\n"
      "enum { MAX_SMALL_NORMAL_BITS = %d };\n\n"
      "// clang-format off\n"
      "// The basis is b^(2^i), where b is a root of x^bits + tail.\n"
      "static const struct {\n"
      "  int terms; // of its multiplication table\n"
      "  element tail;\n"
      "} NORMAL_BASES[] = {\n",
      UNROLLED_BITS);
  for (int bits = 1; bits <= MAX_BITS; bits++) print_basis(&best[bits]);
  puts(
      "};\n\n// The coordinates of b * b^(2^d), for the sizes whose tables are compiled in.\n"
      "static const unsigned NORMAL_PRODUCTS[][MAX_SMALL_NORMAL_BITS / 2 + 1] = {");
  for (int bits = 1; bits <= UNROLLED_BITS; bits++) print_products(&best[bits]);
  return puts("};\n// clang-format on\n\n#endif") < 0;
}
