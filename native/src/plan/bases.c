#include "plan/bases.h"

#include "plan/normal_bases.h"
#include "plan/roots.h"
#include "plan/sparse_moduli.h"

// A root of x^degree + tail, which is irreducible, with a degree that divides the field's.
static element binary_root(const field *f, int degree, element tail, arena *memory) {
  if (degree == 1) return element_of(1);
  if (degree == f->bits && element_equal(tail, f->tail)) return element_of(2);
  element lower[MAX_BITS], root = {{0}};
  for (int i = 0; i < degree; i++) lower[i] = element_of(element_bit(&tail, i));
  find_root(memory, f, lower, degree, &root);
  return root;
}

static void fill_with_powers(element *powers, int count, const field *f, element first,
                             element ratio) {
  for (int i = 0; i < count; i++) powers[i] = i ? field_multiply(f, powers[i - 1], ratio) : first;
}

static bool irreducible(int bits, element tail) {
  field candidate = field_make(bits, tail);
  return field_is_irreducible(&candidate);
}

void normal_basis(basis *b, const field *f, arena *memory) {
  b->vectors[0] = binary_root(f, f->bits, NORMAL_BASES[f->bits].tail, memory);
  for (int i = 1; i < f->bits; i++) b->vectors[i] = field_square(f, b->vectors[i - 1], 1);
  linear_invert(b->inverse, b->vectors, f->bits);
}

static element tail_of(sparse_modulus p) {
  element tail = element_of(1);
  for (int i = 0; i < 3; i++) {
    if (p.tap[i] != NO_TAP) tail = element_add(tail, element_monomial(p.tap[i]));
  }
  return tail;
}

// The search ends within the bound on taps for every size from 9 to 256 bits.
static sparse_modulus first_sparse_modulus(int bits) {
  if (LEAST_KNOWN_MODULUS <= bits && bits <= MOST_KNOWN_MODULUS) return known_modulus(bits);
  for (int tap = 1; bits % 8 && tap <= bits / 2; tap++) { // Swan: no trinomial if 8 divides bits
    sparse_modulus p = {bits, {tap, NO_TAP, NO_TAP}};
    if (irreducible(bits, tail_of(p))) return p;
  }
  for (int high = 3;; high++) {
    for (int middle = 2; middle < high; middle++) {
      for (int low = 1; low < middle; low++) {
        sparse_modulus p = {bits, {low, middle, high}};
        if (irreducible(bits, tail_of(p))) return p;
      }
    }
  }
}

sparse_modulus sparse_basis(basis *b, const field *f, arena *memory) {
  sparse_modulus p = first_sparse_modulus(f->bits);
  element root = binary_root(f, f->bits, tail_of(p), memory);
  fill_with_powers(b->vectors, f->bits, f, element_of(1), root);
  linear_invert(b->inverse, b->vectors, f->bits);
  return p;
}

// The first eight vectors of b span GF(256).
static element embed(const basis *b, uint8_t byte) {
  element sum = {{0}};
  for (int i = 0; i < 8; i++) {
    if (byte >> i & 1) sum = element_add(sum, b->vectors[i]);
  }
  return sum;
}

// Completes the basis if this modulus is irreducible over GF(256).
static bool try_tower(basis *b, const field *f, byte_field tower, arena *memory) {
  int bytes = f->bits / 8;
  element lower[MAX_TOWER_BYTES] = {embed(b, tower.constant), element_of(1)}, y;
  lower[3] = element_of(bytes >= 4);
  if (bytes > 1 && !find_root(memory, f, lower, bytes, &y)) return false;
  for (int i = 8; i < f->bits; i++) b->vectors[i] = field_multiply(f, b->vectors[i - 8], y);
  return linear_invert(b->inverse, b->vectors, f->bits);
}

byte_field tower_basis(basis *b, const field *f, arena *memory) {
  enum { GFNI_TAIL = 0x1b };
  fill_with_powers(b->vectors, 8, f, element_of(1),
                   binary_root(f, 8, element_of(GFNI_TAIL), memory));
  // Where the search ends if it starts from 1. That does not depend on the user's modulus.
  static const uint8_t FIRST[MAX_TOWER_BYTES] = {1,  32, 1, 7, 8,  34, 3,  14,
                                                 36, 35, 6, 3, 32, 34, 24, 6};
  for (byte_field tower = {.constant = FIRST[f->bits / 8 - 1]};; tower.constant++) {
    if (try_tower(b, f, tower, memory)) return tower;
  }
}

// Reduction is quickest if the low limb is 1, but a short top limb may not allow that.
element first_two_limb_tail(int bits) {
  int limbs = (bits + 63) / 64, top_bits = bits - 64 * (limbs - 1);
  element tail = element_of(1);
  for (uint64_t top = 1; top < (uint64_t)1 << min(top_bits, 16); top++) {
    tail.limb[limbs - 1] = top;
    if (irreducible(bits, tail)) return tail;
  }
  tail = element_of(3);
  while (!irreducible(bits, tail)) tail.limb[0] += 2;
  return tail;
}

// 1 / a modulo x^64, for odd a.
static uint64_t series_inverse(uint64_t a) {
  uint64_t inverse = 0, rest = 1;
  for (int i = 0; i < 64; i++) {
    if (!(rest >> i & 1)) continue;
    inverse |= (uint64_t)1 << i;
    rest ^= a << i;
  }
  return inverse;
}

limb_field montgomery_basis(basis *b, const field *f, arena *memory) {
  bool has_middle = (f->limbs > 2 && f->tail.limb[1]) || (f->limbs > 3 && f->tail.limb[2]);
  bool keeps_modulus = f->limbs == 1 || (IS_SMALL && !has_middle);
  element modulus = keeps_modulus ? f->tail : first_two_limb_tail(f->bits);
  modulus.limb[0] |= 1; // GF(2) may be given modulo x
  element root = binary_root(f, f->bits, modulus, memory), radix = element_of(1);
  for (int i = 0; i < 64 * f->limbs; i++) radix = field_multiply(f, radix, root);
  fill_with_powers(b->vectors, f->bits, f, field_inverse(f, radix), root);
  linear_invert(b->inverse, b->vectors, f->bits);
  if (f->bits % 64) modulus = element_add(modulus, element_monomial(f->bits));
  return (limb_field){.low = modulus.limb[0],
                      .low_inverse = series_inverse(modulus.limb[0]),
                      .top = modulus.limb[f->limbs - 1],
                      .overflows = f->bits % 64 ? 0 : UINT64_MAX};
}
