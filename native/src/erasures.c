#include "erasures.h"

#include "items.h"

bool has_spare_positions(const uint8_t *missing, size_t entries, size_t count) {
  if (entries % 8 == 0) return false;
  uint8_t tops = 0;
  for (size_t i = 1; i <= count; i++) tops |= missing[i * ((entries + 7) / 8) - 1];
  return opaque(tops >> entries % 8);
}

static element unpacked(const uint8_t *packed, int bytes) {
  element a = {{0}};
  for (int i = 0; i < bytes; i++) a.limb[i / 8] |= (uint64_t)packed[i] << i % 8 * 8;
  return a;
}

// The lowest bit of each entry of a limb, for entries of 1, 2, 4 or 8 bytes.
INLINE uint64_t lowest_of_each(int bytes) { return UINT64_MAX / (UINT64_MAX >> (64 - 8 * bytes)); }

INLINE uint64_t limb_at(const uint8_t *packed) {
  uint64_t limb;
  memcpy(&limb, packed, sizeof limb);
  return little_endian(limb);
}

INLINE void put_limb(uint8_t *packed, uint64_t limb) {
  limb = little_endian(limb);
  memcpy(packed, &limb, sizeof limb);
}

// Eight elements fill whole limbs, and so each of those has one pattern.
static bool are_bits(const uint8_t *packed, size_t count, int bytes) {
  uint64_t others = 0;
  size_t whole = count / 8 * 8 * bytes;
  for (int place = 0; place < 8 * bytes; place += 8) {
    uint64_t any = 0;
    for (size_t at = place; at < whole; at += 8 * bytes) any |= limb_at(packed + at);
    for (int i = (bytes - place % bytes) % bytes; i < 8; i += bytes) any &= ~((uint64_t)1 << 8 * i);
    others |= any;
  }
  for (size_t at = whole; at < count * bytes; at++) others |= packed[at] >> (at % bytes == 0);
  return !others;
}

// GF(q) is a space over GF(2), so only an element outside the span of those before it is tested.
// Each of the basis has its lowest bit where the later ones have none.
INLINE bool lie_in_span(const gabidulin_plan *plan, const uint8_t *packed, size_t count,
                        int limbs) {
  const sizes *size = &plan->size;
  element basis[MAX_BITS];
  int pivots[MAX_BITS], dimension = 0;
  for (; count > 0; count--, packed += size->bytes) {
    element a = {{0}};
    if (count * size->bytes >= 8 && limbs == 1) {
      a.limb[0] = limb_at(packed) & UINT64_MAX >> (64 - 8 * size->bytes);
    } else {
      a = unpacked(packed, size->bytes);
    }
    for (int i = 0; i < dimension; i++) {
      uint64_t has = -(a.limb[limbs == 1 ? 0 : pivots[i] / 64] >> pivots[i] % 64 & 1);
      UNROLL for (int l = 0; l < limbs; l++) a.limb[l] ^= basis[i].limb[l] & has;
    }
    if (element_is(a, 0)) continue;
    if (!element_equal(a, field_square(&plan->field, a, size->bits / size->m))) return false;
    basis[dimension] = a;
    for (pivots[dimension] = 0; !element_bit(basis + dimension, pivots[dimension]);)
      pivots[dimension]++;
    dimension++;
  }
  return true;
}

bool lie_in_subfield(const gabidulin_plan *plan, const uint8_t *packed, size_t count) {
  const sizes *size = &plan->size;
  if (count == 0) return true;
  if (size->m == size->bits) return are_bits(packed, count, size->bytes);
  return size->bytes <= 8 ? lie_in_span(plan, packed, count, 1)
                          : lie_in_span(plan, packed, count, MAX_LIMBS);
}

INLINE int list_of_size(const gabidulin_plan *plan, uint8_t *first_terms, size_t lanes, int most,
                        const uint8_t *missing, size_t count, int bytes) {
  const uint8_t *dual_points = plan->dual_points;
  int n = plan->size.n;
  size_t column = lanes * bytes, room = most * column, used = 0;
  memset(first_terms, 0, room);
  for (uint8_t *lane = first_terms; lane < first_terms + count * bytes; lane += bytes) {
    size_t at = 0;
    for (int first = 0; first < n; first += 8) {
      for (unsigned bits = *missing++; bits && at < room; bits &= bits - 1, at += column) {
        memcpy(lane + at, dual_points + (size_t)(first + __builtin_ctz(bits)) * bytes, bytes);
      }
    }
    used = at > used ? at : used;
  }
  for (size_t at = 0; at < used; at += column) repeat_items(first_terms + at, bytes, count, lanes);
  return (int)(used / column);
}

int list_missing(const gabidulin_plan *plan, uint8_t *first_terms, size_t lanes, int most,
                 const uint8_t *missing, size_t count) {
  switch (plan->size.bytes) {
    case 1:
      return list_of_size(plan, first_terms, lanes, most, missing, count, 1);
    case 2:
      return list_of_size(plan, first_terms, lanes, most, missing, count, 2);
    case 4:
      return list_of_size(plan, first_terms, lanes, most, missing, count, 4);
    default:
      return list_of_size(plan, first_terms, lanes, most, missing, count, plan->size.bytes);
  }
}

// All ones in each entry of a limb whose bit is set, for entries of 1, 2, 4 or 8 bytes. Each entry
// gets a copy of the bits and keeps its own, which an addition then carries to its top.
INLINE uint64_t spread_bits(uint64_t bits, int bytes) {
  uint64_t ones = lowest_of_each(bytes), own = 0;
  UNROLL for (int i = 0; i < 8 / bytes; i++) own |= (uint64_t)1 << (8 * bytes + 1) * i;
  uint64_t tops = ones << (8 * bytes - 1);
  tops &= (((bits & 255) * ones) & own) + (tops - ones);
  return opaque(tops | (tops - (tops >> (8 * bytes - 1))));
}

INLINE void drop_of_size(uint8_t *rows, size_t count, size_t entries, const uint8_t *missing,
                         size_t step, int bytes) {
  for (; count > 0; count--, missing += step) {
    size_t i = 0;
    for (; 8 % bytes == 0 && i + 8 / bytes <= entries; i += 8 / bytes, rows += 8) {
      put_limb(rows, limb_at(rows) & ~spread_bits(missing[i / 8] >> i % 8, bytes));
    }
    for (; i < entries; i++, rows += bytes) {
      uint8_t kept = (uint8_t)opaque((missing[i / 8] >> i % 8 & 1) - 1);
      for (int j = 0; j < bytes; j++) rows[j] &= kept;
    }
  }
}

void drop_missing(uint8_t *rows, size_t count, size_t entries, int bytes, const uint8_t *missing,
                  size_t step) {
  switch (bytes) {
    CASE(1, drop_of_size, rows, count, entries, missing, step);
    CASE(2, drop_of_size, rows, count, entries, missing, step);
    CASE(4, drop_of_size, rows, count, entries, missing, step);
    CASE(8, drop_of_size, rows, count, entries, missing, step);
    default:
      drop_of_size(rows, count, entries, missing, step, bytes);
  }
}

// Adds an element to the entries at which a location over GF(2) has a 1. Taken as integers, the
// location times the element is that sum, since no two of its terms overlap.
static void add_at_ones(uint8_t *row, const uint8_t *location, size_t row_bytes, element a,
                        int bytes) {
  size_t at = 0, step = 8 / bytes * bytes;
  if (bytes <= 8) {
    uint64_t ones = lowest_of_each(1) & UINT64_MAX >> (64 - 8 * step);
    for (; at + 8 <= row_bytes; at += step) {
      put_limb(row + at, limb_at(row + at) ^ (limb_at(location + at) & ones) * a.limb[0]);
    }
  }
  for (; at < row_bytes; at += bytes) {
    for (int j = 0; j < bytes; j++) row[at + j] ^= element_byte(&a, j) & -location[at];
  }
}

// Adds to the row the multiple of the location that makes its entry at the pivot zero. `inverse` is
// that of the location's entry there.
static void cancel(const gabidulin_plan *plan, uint8_t *row, const uint8_t *location,
                   size_t entries, size_t pivot, element inverse) {
  int bytes = plan->size.bytes;
  element factor = unpacked(row + pivot * bytes, bytes);
  if (plan->size.m == plan->size.bits) {
    add_at_ones(row, location, entries * bytes, factor, bytes);
    return;
  }
  factor = field_multiply(&plan->field, factor, inverse);
  for (size_t at = pivot * bytes; at < entries * bytes; at += bytes) {
    element term = field_multiply(&plan->field, factor, unpacked(location + at, bytes));
    for (int j = 0; j < bytes; j++) row[at + j] ^= element_byte(&term, j);
  }
}

void cancel_locations(const gabidulin_plan *plan, uint8_t *x, uint8_t *y, size_t entries,
                      uint8_t *locations, size_t count) {
  int bytes = plan->size.bytes;
  size_t row_bytes = entries * bytes;
  for (uint8_t *row = locations, *end = row + count * row_bytes; row < end; row += row_bytes) {
    size_t first = 0;
    while (first + 8 < row_bytes && !limb_at(row + first)) first += 8;
    if (first + 8 <= row_bytes) first += __builtin_ctzll(limb_at(row + first) | 1ULL << 63) / 8;
    while (first < row_bytes && !row[first]) first++;
    if (first == row_bytes) continue; // it depends on the locations before it
    size_t pivot = first / bytes;
    element inverse = unpacked(row + pivot * bytes, bytes);
    if (!element_is(inverse, 1)) inverse = field_inverse(&plan->field, inverse);
    cancel(plan, x, row, entries, pivot, inverse);
    cancel(plan, y, row, entries, pivot, inverse);
    for (uint8_t *later = row + row_bytes; later < end; later += row_bytes) {
      cancel(plan, later, row, entries, pivot, inverse);
    }
  }
}
