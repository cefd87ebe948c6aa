// A key is a row's degree, with the row's index in the bits below it, so that the pivot is the row
// of the least key. Mask i of a key holds bit i of every lane's.

typedef struct key_format {
  int index_bits, bits;
} key_format;

INLINE int bits_to_hold(int most) { return most ? 32 - __builtin_clz(most) : 0; }

INLINE mask differing(mask a, mask b) {
  UNROLL for (int g = 0; g < GROUPS; g++) a.group[g] ^= b.group[g];
  return a;
}

NOINLINE void set_key(key_format format, mask *key, int index, int degree) {
  int value = degree << format.index_bits | index;
  for (int i = 0; i < format.bits; i++) key[i] = value >> i & 1 ? every_lane() : (mask){0};
}

NOINLINE void copy_key(key_format format, mask *out, const mask *in) {
  for (int i = 0; i < format.bits; i++, keep_as_loop()) out[i] = in[i];
}

INLINE void swap_keys(key_format format, mask *a, mask *b, mask where) {
  for (int i = 0; i < format.bits; i++) {
    mask change = both(differing(a[i], b[i]), where);
    a[i] = differing(a[i], change);
    b[i] = differing(b[i], change);
  }
}

INLINE void raise_degree(key_format format, mask *key, mask carry) {
  for (int i = format.index_bits; i < format.bits; i++) {
    mask old = key[i];
    key[i] = differing(old, carry);
    carry = both(carry, old);
  }
}

// The lanes in which a is less than b, in the bits from `first` on.
INLINE mask less_from(key_format format, int first, const mask *a, const mask *b) {
  mask less = {0};
  for (int i = first; i < format.bits; i++) {
    mask decides = differing(a[i], b[i]);
    less = either(except(less, decides), both(decides, b[i]));
  }
  return less;
}

INLINE mask precedes(key_format format, const mask *a, const mask *b) {
  return less_from(format, 0, a, b);
}

INLINE mask has_lower_degree(key_format format, const mask *a, const mask *b) {
  return less_from(format, format.index_bits, a, b);
}

INLINE mask has_index(key_format format, const mask *key, int index) {
  mask same = every_lane();
  for (int i = 0; i < format.index_bits; i++) {
    same = index >> i & 1 ? both(same, key[i]) : except(same, key[i]);
  }
  return same;
}
