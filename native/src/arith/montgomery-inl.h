// Reduction in Montgomery's form, which serves any size.

typedef struct modulus {
  reg low, low_inverse, top, overflows;
  bool low_is_one;
} modulus;

INLINE modulus modulus_of(const context *x) {
  const limb_field *f = &x->core->limb;
  return (modulus){(reg){0} + f->low, (reg){0} + f->low_inverse, (reg){0} + f->top,
                   (reg){0} + f->overflows, f->low == 1};
}

// Adds the multiple of the modulus that clears limb i, and returns its factor.
INLINE reg clear_limb(column *at, const modulus *p, int i, int limbs) {
  reg multiple = i > 0 ? low_of(at[i]) ^ high_of(at[i - 1]) : low_of(at[0]);
  if (limbs == 1 || __builtin_expect(!p->low_is_one, 0)) {
    column scaled = {0};
    add_product(&scaled, multiple, p->low_inverse);
    multiple = low_of(scaled);
    add_product(&at[i], multiple, p->low);
  }
  if (limbs > 1) add_product(&at[i + limbs - 1], multiple, p->top);
  return multiple;
}

// Clears the lower limbs, and keeps the upper ones.
INLINE void reduce(reg *out, column *at, const modulus *p, int limbs) {
  UNROLL for (int i = 0; i < limbs; i++) out[i] = clear_limb(at, p, i, limbs) & p->overflows;
  UNROLL for (int i = 0; i < limbs; i++) {
    if (i < limbs - 1) out[i] ^= low_of(at[limbs + i]);
    out[i] ^= high_of(at[limbs + i - 1]);
  }
}

// Squaring spreads a limb's bits apart. Byte shuffles can do that while the multiplier reduces.
INLINE column spread(reg a) {
#ifdef SQUARES_BY_SHUFFLES
  reg low = look_up_bytes(squares_times(1), low_nibbles(a));
  reg high = look_up_bytes(squares_times(1), low_nibbles(a >> 4));
  return (column){{interleave_low(low, high), interleave_high(low, high)}};
#elif defined(HAS_PACKED_REGISTERS)
  return (column){{spread_bits(a)}};
#else
  column product = {0};
  add_product(&product, a, a);
  return product;
#endif
}

INLINE void square(reg *a, const modulus *p, int limbs) {
  unreduced sum;
  start(&sum, limbs);
  UNROLL for (int i = 0; i < limbs; i++) sum.at[2 * i] = spread(a[i]);
  reduce(a, sum.at, p, limbs);
}
