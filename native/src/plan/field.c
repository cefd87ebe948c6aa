#include "plan/field.h"

#include "compiler.h"

element element_unpack(const uint8_t *bytes, int bits) {
  element a = {{0}};
  for (int i = 0; i < bits; i++) a.limb[i / 64] |= (uint64_t)(bytes[i / 8] >> i % 8 & 1) << i % 64;
  return a;
}

// Both shifts are by less than 64 bits.
INLINE element shift_up(element a, int by, int limbs) {
  UNROLL for (int i = MAX_LIMBS - 1; i >= 0; i--) {
    if (i >= limbs) continue;
    a.limb[i] = a.limb[i] << by | (i > 0 ? a.limb[i - 1] >> 1 >> (63 - by) : 0);
  }
  return a;
}

INLINE element shift_down(element a, int by, int limbs) {
  UNROLL for (int i = 0; i < limbs; i++) {
    a.limb[i] = a.limb[i] >> by | (i + 1 < limbs ? a.limb[i + 1] << 1 << (63 - by) : 0);
  }
  return a;
}

INLINE element add(element a, const element *b, int limbs) {
  UNROLL for (int i = 0; i < MAX_LIMBS; i++) {
    if (i < limbs) a.limb[i] ^= b->limb[i];
  }
  return a;
}

// a * x^by for by <= 4, with a and the result at the top of their limbs.
INLINE element advance(const field *f, element a, int by, int limbs) {
  return add(shift_up(a, by, limbs), &f->overflow[a.limb[limbs - 1] >> (64 - by)], limbs);
}

// Fills in the products with every nibble, given those with 0 and 1.
INLINE void tabulate(const field *f, element multiples[16], int limbs) {
  for (int i = 2; i < 16; i += 2) {
    multiples[i] = advance(f, multiples[i / 2], 1, limbs);
    multiples[i + 1] = add(multiples[i], &multiples[1], limbs);
  }
}

INLINE element multiply(const field *f, element a, element b, int limbs) {
  int slack = 64 * limbs - f->bits;
  element multiples[16], sum = {{0}};
  multiples[0] = sum;
  multiples[1] = shift_up(a, slack, limbs);
  tabulate(f, multiples, limbs);
  for (unsigned i = (f->bits + 3) / 4; i-- > 0;) {
    sum = add(advance(f, sum, 4, limbs), &multiples[b.limb[i / 16] >> i % 16 * 4 & 15], limbs);
  }
  return shift_down(sum, slack, limbs);
}

element field_multiply(const field *f, element a, element b) {
  if (element_is(b, 0)) return b;
  if (element_is(b, 1)) return a;
  if (f->limbs == 1) return multiply(f, a, b, 1);
  if (f->limbs == 2) return multiply(f, a, b, 2);
  return f->limbs == 3 ? multiply(f, a, b, 3) : multiply(f, a, b, 4);
}

field field_make(int bits, element tail) {
  field f = {.bits = bits, .limbs = (bits + 63) / 64, .tail = tail};
  f.overflow[1] = shift_up(tail, 64 * f.limbs - bits, MAX_LIMBS);
  tabulate(&f, f.overflow, f.limbs);
  return f;
}

element field_square(const field *f, element a, int times) {
  for (int i = 0; i < times; i++) a = field_multiply(f, a, a);
  return a;
}

// a^(2^bits - 2).
element field_inverse(const field *f, element a) {
  element inverse = element_of(1);
  for (int i = 1; i < f->bits; i++) {
    a = field_square(f, a, 1);
    inverse = field_multiply(f, inverse, a);
  }
  return inverse;
}

// Rabin's test. Once x^(2^bits) = x, the ring is a product of subfields of GF(2^bits), so that
// field_inverse inverts exactly its units.
bool field_is_irreducible(const field *f) {
  if (f->bits == 1) return true;
  element x = element_of(2);
  if (!element_equal(field_square(f, x, f->bits), x)) return false;
  for (int degree = 1; degree < f->bits; degree++) {
    if (f->bits % degree) continue;
    element difference = element_add(field_square(f, x, degree), x);
    if (!element_is(field_multiply(f, difference, field_inverse(f, difference)), 1)) return false;
  }
  return true;
}
