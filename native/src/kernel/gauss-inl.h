// Gauss's elimination over GF(2) among the entries of a word, in any basis.

// The lowest bit that is set in each lane of a slice.
INLINE vec lowest_bits(vec slice) {
  if (ARITHMETIC == (int)NORMAL_BITS || ARITHMETIC == (int)POLYNOMIAL_BITS) return slice;
  typedef uint8_t each_byte __attribute__((vector_size(sizeof(vec))));
  return slice & (ARITHMETIC == (int)TOWER_BYTES ? (vec)(-(each_byte)slice) : -slice);
}

// Adds the entry to each later one that has its lowest bit, and returns the lanes where it has one.
INLINE mask take_out(const context *x, vec *restrict pivot, vec *entry, int later) {
  mask found = {0};
  for (int first = 0; first < width(x) * GROUPS; first += TURN) {
    UNROLL for (int i = 0; i < TURN; i++) {
      pivot[first + i] = lowest_bits(entry[first + i]) & ~found.group[i % GROUPS];
      found.group[i % GROUPS] |= nonzero_lanes(entry[first + i]);
    }
  }
  for (vec *other = entry + stride(x); later > 0; later--, other += stride(x)) {
    mask has = {0};
    for (int first = 0; first < width(x) * GROUPS; first += TURN) {
      UNROLL for (int i = 0; i < TURN; i++) has.group[i % GROUPS] |=
          other[first + i] & pivot[first + i];
    }
    UNROLL for (int g = 0; g < GROUPS; g++) has.group[g] = nonzero_lanes(has.group[g]);
    for (int first = 0; first < width(x) * GROUPS; first += TURN) {
      UNROLL for (int i = 0; i < TURN; i++) other[first + i] ^=
          entry[first + i] & has.group[i % GROUPS];
    }
  }
  return found;
}

// The lanes in which `count` entries have a higher rank than `most`. Spends the entries, an element
// at `pivot`, and a mask in `beyond` for each rank up to `most`.
INLINE mask rank_exceeds(const context *x, vec *entries, int count, int most, vec *pivot,
                         mask *beyond) {
  for (int rank = 0; rank <= most; rank++, keep_as_loop()) beyond[rank] = (mask){0};
  for (int i = 0; i < count; i++, entries += stride(x)) {
    if (!perhaps(x, nonzero(x, entries))) continue;
    mask found = take_out(x, pivot, entries, count - 1 - i);
    for (int rank = min(i, most); rank > 0; rank--) {
      beyond[rank] = either(beyond[rank], both(beyond[rank - 1], found));
    }
    beyond[0] = either(beyond[0], found);
  }
  return beyond[most];
}
