// Between packed elements and limbs. With the user's own modulus the basis needs no change, because
// Montgomery's factor scales a word and its message alike. That form keeps it for one limb.

// In pieces of 8, 4, 2 and 1 bytes, each of which is one instruction.
INLINE uint64_t read_limb(const uint8_t *from, int bytes) {
  uint64_t limb = 0;
  UNROLL for (int size = 8; size > 0; size /= 2) {
    if (!(bytes & size)) continue;
    int offset = bytes & 7 & -2 * size;
    uint64_t piece = 0;
    memcpy(&piece, from + offset, size);
    limb |= little_endian(piece) << 8 * offset;
  }
  return limb;
}

INLINE void write_limb(uint8_t *to, int bytes, uint64_t limb) {
  UNROLL for (int size = 8; size > 0; size /= 2) {
    if (!(bytes & size)) continue;
    int offset = bytes & 7 & -2 * size;
    uint64_t piece = little_endian(limb >> 8 * offset);
    memcpy(to + offset, &piece, size);
  }
}

INLINE void load_narrow(vec *out, const uint8_t *packed, int count, int bytes) {
  for (int i = 0; i < count; i++) {
    vec limbs = {0};
    UNROLL for (int lane = 0; lane < LANES; lane++) {
      limbs[lane] = read_limb(packed + (lane * count + i) * bytes, bytes);
    }
    out[i] = limbs;
  }
}

INLINE void store_narrow(uint8_t *packed, const vec *in, int count, int bytes) {
  for (int lane = 0; lane < LANES; lane++) {
    for (int i = 0; i < count; i++, packed += bytes) write_limb(packed, bytes, in[i][lane]);
  }
}

NOINLINE element convert_evenly(const linear_map *map, const uint8_t *packed) {
  element value = {{0}};
  for (int l = 0; l < map->limbs; l++) {
    value.limb[l] = read_limb(packed + 8 * l, min(8, map->bytes - 8 * l));
  }
  return linear_map_apply_evenly(map, value);
}

#ifdef HAS_PACKED_REGISTERS
// The same for PACK elements, which share the reading of two limbs of each column. A mask is the
// sign of the next bit, in every quarter of its element's part.
INLINE void load_evenly(const linear_map *map, vec *out, const uint8_t *packed, int count,
                        int limbs) {
  typedef int32_t signs __attribute__((vector_size(sizeof(reg))));
  spacing next = next_of(count, 1);
  reg sum[2] = {{0}};
  const uint64_t *column = map->columns + 8 * map->bytes * limbs;
  for (int byte = map->bytes - 1; byte >= 0; byte--) {
    vec parts[PACK];
    UNROLL for (int j = 0; j < PACK; j++) {
      parts[j] = (vec)((vec_bytes){0} + packed[next.at[j] * map->bytes + byte]);
    }
    reg bits = joined(parts);
    UNROLL for (int bit = 0; bit < 8; bit++, bits += bits) {
      column -= limbs;
      UNROLL for (int l = 0; l < limbs; l += 2) {
        vec pair;
        memcpy(&pair, column + l, sizeof pair);
        sum[l / 2] ^= repeated(&pair) & (reg)((signs)bits >> 31);
      }
    }
  }
  reg slices[MAX_LIMBS];
  UNROLL for (int l = 0; l < limbs; l++) {
    slices[l] = l % 2 ? high_limbs(sum[l / 2], sum[l / 2]) : sum[l / 2];
  }
  put(out, next_of(count, limbs), slices, limbs);
}
#endif

INLINE void load_wide(const context *x, vec *out, const uint8_t *packed, int count, int limbs) {
  const linear_map *from_user = &x->core->limb.from_user;
#ifdef HAS_PACKED_REGISTERS
  if (x->core->size.constant_time) {
    for (int i = 0; i < count; i += PACK) {
      load_evenly(from_user, out + i * limbs, packed + i * from_user->bytes, count - i, limbs);
    }
    return;
  }
#endif
  for (int lane = 0; lane < LANES; lane++) {
    for (int i = 0; i < count; i++, packed += from_user->bytes) {
      element value = x->core->size.constant_time
                          ? convert_evenly(from_user, packed)
                          : linear_map_apply_bytes(from_user, packed, limbs);
      set_lane(out + i * limbs, lane, &value, limbs);
    }
  }
}

INLINE void store_wide(const context *x, uint8_t *packed, const vec *in, int count, int limbs) {
  const linear_map *to_user = &x->core->limb.to_user;
  for (int lane = 0; lane < LANES; lane++) {
    for (int i = 0; i < count; i++, packed += to_user->bytes) {
      element value = map_lane(x, to_user, in + i * limbs, lane, limbs);
      UNROLL for (int l = 0; l < limbs; l++) {
        write_limb(packed + 8 * l, l + 1 < limbs ? 8 : to_user->bytes - 8 * l, value.limb[l]);
      }
    }
  }
}

INLINE bool changes_basis(const context *x) {
  return ARITHMETIC == (int)SPARSE_LIMBS ? !x->core->limb.is_users : width(x) > 1;
}

// Of a packed element that needs no change of basis.
INLINE int limb_bytes(const context *x) { return FIXED_WIDTH == 2 ? 8 : x->core->size.bytes; }

static void load(const context *x, vec *out, const uint8_t *packed, int count) {
  int bytes = limb_bytes(x);
  if (changes_basis(x)) {
    switch (width(x)) {
      CASE(1, load_wide, x, out, packed, count);
      CASE(2, load_wide, x, out, packed, count);
      CASE(3, load_wide, x, out, packed, count);
      CASE(4, load_wide, x, out, packed, count);
    }
    return;
  }
  count *= width(x);
  switch (bytes) {
    CASE(1, load_narrow, out, packed, count);
    CASE(2, load_narrow, out, packed, count);
    CASE(4, load_narrow, out, packed, count);
    CASE(8, load_narrow, out, packed, count);
    default:
      load_narrow(out, packed, count, bytes);
  }
}

static void store(const context *x, uint8_t *packed, const vec *in, int count) {
  int bytes = limb_bytes(x);
  if (changes_basis(x)) {
    switch (width(x)) {
      CASE(1, store_wide, x, packed, in, count);
      CASE(2, store_wide, x, packed, in, count);
      CASE(3, store_wide, x, packed, in, count);
      CASE(4, store_wide, x, packed, in, count);
    }
    return;
  }
  count *= width(x);
  switch (bytes) {
    CASE(1, store_narrow, packed, in, count);
    CASE(2, store_narrow, packed, in, count);
    CASE(4, store_narrow, packed, in, count);
    CASE(8, store_narrow, packed, in, count);
    default:
      store_narrow(packed, in, count, bytes);
  }
}

static void store_ranks(int8_t *ranks, const mask *of_rank, int highest) {
  vec bytes = rank_bytes(of_rank, highest, 0);
  UNROLL for (int lane = 0; lane < LANES; lane++) ranks[lane] = (int8_t)bytes[lane];
}
