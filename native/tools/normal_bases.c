// Prints src/plan/normal_bases.h: for each small field, the normal basis with the fewest terms in
// its multiplication table, by trying every irreducible polynomial. `make tables` runs it.
#include <stdio.h>
#include <stdlib.h>

#include "plan/linear.h"

enum { LARGEST = 16 };

typedef struct candidate {
  unsigned tail, terms, products[LARGEST];
} candidate;

// The table for the conjugates of x, or no terms if they are not a basis of a field.
static candidate examine(int bits, unsigned tail) {
  candidate found = {.tail = tail};
  field f = field_make(bits, element_of(tail));
  if (!field_is_irreducible(&f)) return found;
  element conjugates[LARGEST] = {element_of(bits > 1 ? 2 : tail)}, inverse[LARGEST];
  for (int i = 1; i < bits; i++) conjugates[i] = field_square(&f, conjugates[i - 1], 1);
  if (!linear_invert(inverse, conjugates, bits)) return found;
  for (int d = 0; d < bits; d++) {
    element product = field_multiply(&f, conjugates[0], conjugates[d]);
    for (int i = 0; i < bits; i++) {
      if (element_bit(&product, i)) found.products[d] ^= inverse[i].limb[0];
    }
    found.terms += __builtin_popcount(found.products[d]);
  }
  return found;
}

static void print_best(int bits) {
  candidate best = {0};
  for (unsigned tail = 1; tail < 1U << bits; tail += 2) {
    candidate next = examine(bits, tail);
    if (next.terms && (!best.terms || next.terms < best.terms)) best = next;
  }
  printf("    [%d] = {%u, 0x%x, {", bits, best.terms, best.tail);
  for (int d = 0; d <= bits / 2; d++) printf("%s0x%x", d ? ", " : "", best.products[d]);
  puts("}},");
}

int main(int argc, char **argv) {
  int largest = argc == 2 ? (int)strtol(argv[1], NULL, 10) : 0;
  if (largest < 1 || largest > LARGEST) {
    return fprintf(stderr, "usage: normal_bases BITS, with BITS from 1 to %d\n", LARGEST), 2;
  }
  printf(
      "// Made by tools/normal_bases.c.\n"
      "#ifndef GABIDULIN_NORMAL_BASES_H\n#define GABIDULIN_NORMAL_BASES_H\n\n"
      "enum { MAX_NORMAL_BITS = %d };\n\n"
      "// The basis is b^(2^i), where b is a root of x^bits + tail.\n"
      "static const struct {\n"
      "  unsigned terms, tail;\n"
      "  unsigned products[MAX_NORMAL_BITS / 2 + 1]; // the coordinates of b * b^(2^d)\n"
      "} NORMAL_BASES[] = {\n",
      largest);
  for (int bits = 1; bits <= largest; bits++) print_best(bits);
  return puts("};\n\n#endif") < 0;
}
