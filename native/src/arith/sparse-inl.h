// Reduction by shifts, modulo x^64 + x^4 + x^3 + x + 1 for one limb and x^127 + x + 1 for two. It
// leaves the multiplier to the products, and a square needs no multiplier at all.

// The width says which modulus it is.
typedef struct modulus {
  char nothing;
} modulus;

INLINE modulus modulus_of(const context *x) { return (void)x, (modulus){0}; }

// An addition runs on more of the CPU's ports than a shift.
INLINE reg times_x(reg a) { return a + a; }

INLINE void reduce(reg *out, column *at, const modulus *p, int limbs) {
  (void)p;
  if (limbs == 1) { // x^64 = (1 + x)(1 + x^3)
    reg high = high_of(at[0]), quotient = high ^ high >> 60 ^ high >> 61;
    reg partial = quotient ^ times_x(quotient);
    out[0] = low_of(at[0]) ^ partial ^ partial << 3;
    return;
  }
  reg second = high_of(at[0]) ^ low_of(at[1]), third = high_of(at[1]) ^ low_of(at[2]);
  reg quotient[] = {times_x(third) ^ second >> 63, times_x(high_of(at[2])) ^ third >> 63};
  out[0] = low_of(at[0]) ^ quotient[0] ^ times_x(quotient[0]);
  out[1] = (second & UINT64_MAX >> 1) ^ quotient[1] ^ times_x(quotient[1]) ^ quotient[0] >> 63;
}

INLINE void square(reg *a, const modulus *p, int limbs) {
  (void)p;
  if (limbs == 1) {
    const reg overflows = repeat_piece(0x415a776c2d361b00, 0); // 3 bits times the modulus's tail
    reg halves = low_halves_first(a[0]);
    reg even = low_nibbles(halves), odd = low_nibbles(halves >> 4);
    reg partial = look_up_bytes(squares_times(3), interleave_high(even, odd));
    a[0] = look_up_bytes(squares_times(1), interleave_low(even, odd)) ^ partial ^ partial << 3 ^
           look_up_bytes(overflows, partial >> 61);
    return;
  }
  // x^128 = x^2 + x, so the square is (low + x high)^2 + x high^2.
  reg sum = low_halves_first(a[0] ^ times_x(a[1])), high = low_halves_first(a[1]), bytes[2];
  UNROLL for (int i = 0; i < 2; i++) {
    bytes[i] = look_up_bytes(squares_times(1), low_nibbles(sum >> 4 * i)) ^
               look_up_bytes(squares_times(2), low_nibbles(high >> 4 * i));
  }
  a[0] = interleave_low(bytes[0], bytes[1]);
  a[1] = interleave_high(bytes[0], bytes[1]);
}
