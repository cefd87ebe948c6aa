// GF(2^bits) in a polynomial basis, one element at a time. Plans are made with it; no word is.
#ifndef GABIDULIN_FIELD_H
#define GABIDULIN_FIELD_H

#include <stdbool.h>
#include <stdint.h>

enum { MAX_BITS = 256, MAX_LIMBS = MAX_BITS / 64 };

typedef struct element {
  uint64_t limb[MAX_LIMBS];
} element;

typedef struct field {
  int bits, limbs;
  element tail;         // the modulus is x^bits + tail
  element overflow[16]; // each nibble times x^bits, reduced and shifted to the top of the limbs
} field;

static inline element element_of(uint64_t low) { return (element){{low}}; }

static inline element element_add(element a, element b) {
  for (int i = 0; i < MAX_LIMBS; i++) a.limb[i] ^= b.limb[i];
  return a;
}

static inline void element_swap(element *a, element *b) {
  element kept = *a;
  *a = *b;
  *b = kept;
}

static inline bool element_is(element a, uint64_t low) {
  return a.limb[0] == low && !(a.limb[1] | a.limb[2] | a.limb[3]);
}

static inline bool element_equal(element a, element b) { return element_is(element_add(a, b), 0); }

static inline bool element_bit(const element *a, int i) { return a->limb[i / 64] >> i % 64 & 1; }

static inline uint8_t element_byte(const element *a, int i) { return a->limb[i / 8] >> i % 8 * 8; }

static inline element element_monomial(int i) {
  element a = {{0}};
  a.limb[i / 64] = (uint64_t)1 << i % 64;
  return a;
}

// The low `bits` bits of a little-endian number.
element element_unpack(const uint8_t *bytes, int bits);

// The ring modulo x^bits + tail, which is a field if field_is_irreducible says so.
field field_make(int bits, element tail);
bool field_is_irreducible(const field *f);

element field_multiply(const field *f, element a, element b);

// Zero if there is none.
element field_inverse(const field *f, element a);

// An element whose trace over GF(2) is 1.
element field_trace_one(const field *f);

// a^(2^times).
element field_square(const field *f, element a, int times);

#endif
