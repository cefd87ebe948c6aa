// Sums of carry-less products in registers, and their reduction in Montgomery's form.

// 128 bits for each lane: the even lanes', then the odd lanes'.
typedef struct column {
  reg half[HALVES];
} column;

INLINE void add_product(column *sum, reg a, reg b) {
  sum->half[0] ^= clmul_low(a, b);
  if (HALVES == 2) sum->half[HALVES - 1] ^= clmul_high(a, b);
}

INLINE reg low_of(column c) {
  return HALVES == 1 ? c.half[0] : low_limbs(c.half[0], c.half[HALVES - 1]);
}
INLINE reg high_of(column c) { return high_limbs(c.half[0], c.half[HALVES - 1]); }

// Column i has weight x^(64 i). Karatsuba's identity gives a_i b_j + a_j b_i in one product, less
// the diagonal ones, which are settled at the end.
typedef struct unreduced {
  column at[2 * MAX_LIMBS], diagonal[MAX_LIMBS];
} unreduced;

INLINE void start(unreduced *sum, int limbs) {
  UNROLL for (int h = 0; h < HALVES; h++) {
    UNROLL for (int i = 0; i < limbs; i++) {
      sum->at[i].half[h] = sum->at[limbs + i].half[h] = sum->diagonal[i].half[h] = (reg){0};
    }
  }
}

INLINE void accumulate(unreduced *sum, const reg *a, const reg *b, int limbs) {
  UNROLL for (int i = 0; i < limbs; i++) {
    add_product(&sum->diagonal[i], a[i], b[i]);
    UNROLL for (int j = 0; j < limbs; j++) {
      if (j < i) add_product(&sum->at[i + j], a[i] ^ a[j], b[i] ^ b[j]);
    }
  }
}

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

INLINE void finish(reg *out, unreduced *sum, const modulus *p, int limbs) {
  UNROLL for (int i = 0; i < limbs * limbs; i++) {
    UNROLL for (int h = 0; h < HALVES; h++) {
      sum->at[i / limbs + i % limbs].half[h] ^= sum->diagonal[i / limbs].half[h];
    }
  }
  reduce(out, sum->at, p, limbs);
}

// Squaring spreads a limb's bits apart. Byte shuffles can do that while the multiplier reduces.
INLINE column spread(reg a) {
#ifdef HAS_BYTE_SHUFFLE
  const reg table = repeat_piece(0x1514111005040100, 0x5554515045444140), nibble = splat_byte(15);
  reg low = look_up_bytes(table, a & nibble), high = look_up_bytes(table, a >> 4 & nibble);
  return (column){{interleave_low(low, high), interleave_high(low, high)}};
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
