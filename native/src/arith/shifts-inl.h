// Reduction by shifts for one limb, modulo the trinomial or pentanomial that the plan has chosen.

typedef struct modulus {
  reg used, bits, spare, tap[3], gap[3];
  bool is_trinomial;
} modulus;

INLINE modulus modulus_of(const context *x) {
  sparse_modulus given = x->core->limb.sparse;
  modulus p = {splat(UINT64_MAX >> (64 - given.bits)), splat(given.bits), splat(64 - given.bits),
               .is_trinomial = given.tap[1] == NO_TAP};
  UNROLL for (int t = 0; t < 3; t++) {
    p.tap[t] = splat(given.tap[t]);
    p.gap[t] = p.bits - p.tap[t];
  }
  return p;
}

INLINE reg remainder_of(reg low, reg high, const modulus *p) {
  reg excess = high << p->spare ^ low >> p->bits, quotient = excess ^ excess >> p->gap[0];
  if (!p->is_trinomial) {
    quotient ^= excess >> p->gap[1] ^ excess >> p->gap[2];
    low ^= quotient << p->tap[1] ^ quotient << p->tap[2];
  }
  return (low ^ quotient ^ quotient << p->tap[0]) & p->used;
}

INLINE void reduce(reg *out, column *at, const modulus *p, int limbs) {
  (void)limbs, *out = remainder_of(low_of(*at), high_of(*at), p);
}

INLINE void square(reg *a, const modulus *p, int limbs) {
  (void)limbs;
  reg halves = low_halves_first(*a), even = low_nibbles(halves), odd = low_nibbles(halves >> 4);
  *a = remainder_of(look_up_bytes(squares_times(1), interleave_low(even, odd)),
                    look_up_bytes(squares_times(1), interleave_high(even, odd)), p);
}
