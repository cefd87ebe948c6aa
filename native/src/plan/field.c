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

// By Newton's identities, the first power of x with a trace shows in the modulus.
element field_trace_one(const field *f) {
  if (f->bits % 2) return element_of(1);
  int power = 1;
  while (!element_bit(&f->tail, f->bits - power)) power += 2;
  return element_monomial(power);
}

static bool is_less(const element *a, const element *b) {
  int i = MAX_LIMBS - 1;
  while (i > 0 && a->limb[i] == b->limb[i]) i--;
  return a->limb[i] < b->limb[i];
}

INLINE element halved(element a) { return shift_down(a, 1, MAX_LIMBS); }

INLINE element divided_by_x(element a, element half_modulus) {
  return a.limb[0] & 1 ? element_add(halved(a), half_modulus) : halved(a);
}

// The binary form of Euclid's algorithm, which keeps u = a * g and v = a * h. Since v is odd, it is
// held without its lowest bit, and so the modulus fits.
element field_inverse(const field *f, element a) {
  element half_modulus = element_add(halved(f->tail), element_monomial(f->bits - 1));
  element u = a, g = element_of(1), v = half_modulus, h = element_of(0);
  while (!element_is(u, 0)) {
    bool is_odd = u.limb[0] & 1;
    u = halved(u);
    if (is_odd) {
      if (element_is(u, 0)) return g;
      if (is_less(&u, &v)) {
        element_swap(&u, &v);
        element_swap(&g, &h);
      }
      u = element_add(u, v);
      g = element_add(g, h);
    }
    g = divided_by_x(g, half_modulus);
  }
  return u;
}

// Rabin's test.
bool field_is_irreducible(const field *f) {
  if (f->bits == 1) return true;
  if (!element_bit(&f->tail, 0)) return false;
  element x = element_of(2), conjugate = x;
  for (int degree = 1; degree < f->bits; degree++) {
    conjugate = field_square(f, conjugate, 1);
    if (f->bits % degree && degree > 4) continue; // small factors end most trials early
    if (element_is(field_inverse(f, element_add(conjugate, x)), 0)) return false;
  }
  return element_equal(field_square(f, conjugate, 1), x);
}
