// The ranks of words over GF(q).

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

// Over GF(2) this is Gauss's elimination, in any basis. Otherwise a rank is the degree of the
// entries' annihilator. A factor that loading leaves on them changes neither.
NOINLINE void find_ranks(rows *r) {
  const context *x = &r->x;
  int n = r->job->pairs;
  restart_without_polynomials(r, n);
  vec *entries = join(r, 0, 0);
  load(x, entries, r->job->in, n);
  copy_key(r->format, r->marks[0], r->slot[0].key);
  if (x->core->size.m == x->core->size.bits) {
    for (int i = 0; i < n; i++) {
      raise_degree(r->format, r->slot[0].key,
                   take_out(x, r->factor, entries + i * stride(x), n - 1 - i));
    }
  } else {
    take_steps(r, n);
  }
  write_ranks(r, every_lane(), r->marks[0], r->slot[0].key);
}
