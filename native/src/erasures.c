#include "erasures.h"

bool has_spare_positions(const uint8_t *missing, size_t entries, size_t count) {
  uint8_t tops = 0;
  for (size_t i = 1; i <= count; i++) tops |= missing[i * ((entries + 7) / 8) - 1];
  return entries % 8 && opaque(tops >> entries % 8);
}

static element unpacked(const uint8_t *packed, int bytes) {
  element a = {{0}};
  for (int i = 0; i < bytes; i++) a.limb[i / 8] |= (uint64_t)packed[i] << i % 8 * 8;
  return a;
}

bool lie_in_subfield(const gabidulin_plan *plan, const uint8_t *packed, size_t count) {
  const sizes *size = &plan->size;
  for (size_t i = 0; i < count; i++) {
    element a = unpacked(packed + i * size->bytes, size->bytes);
    if (!element_equal(a, field_square(&plan->field, a, size->bits / size->m))) return false;
  }
  return true;
}

// All ones in each entry of a limb whose bit is set, for entries of 1, 2, 4 or 8 bytes. Each entry
// gets a copy of the bits and keeps its own, which an addition then carries to its top.
INLINE uint64_t spread_bits(uint64_t bits, int bytes) {
  uint64_t ones = 0, own = 0;
  UNROLL for (int i = 0; i < 8 / bytes; i++) {
    ones |= (uint64_t)1 << 8 * bytes * i;
    own |= (uint64_t)1 << (8 * bytes + 1) * i;
  }
  uint64_t tops = ones << (8 * bytes - 1);
  tops &= (((bits & 255) * ones) & own) + (tops - ones);
  return opaque(tops | (tops - (tops >> (8 * bytes - 1))));
}

INLINE void drop_of_size(uint8_t *rows, size_t count, size_t entries, const uint8_t *missing,
                         size_t step, int bytes) {
  for (; count > 0; count--, missing += step) {
    size_t i = 0;
    for (; 8 % bytes == 0 && i + 8 / bytes <= entries; i += 8 / bytes, rows += 8) {
      uint64_t limb;
      memcpy(&limb, rows, sizeof limb);
      limb &= ~little_endian(spread_bits(missing[i / 8] >> i % 8, bytes));
      memcpy(rows, &limb, sizeof limb);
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

// Adds to the row the multiple of the location that makes its entry at the pivot zero. `inverse` is
// that of the location's entry there.
static void cancel(const gabidulin_plan *plan, uint8_t *row, const uint8_t *location,
                   size_t entries, size_t pivot, element inverse) {
  int bytes = plan->size.bytes;
  element factor = field_multiply(&plan->field, unpacked(row + pivot * bytes, bytes), inverse);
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
    while (first < row_bytes && !row[first]) first++;
    if (first == row_bytes) continue; // it depends on the locations before it
    size_t pivot = first / bytes;
    element inverse = field_inverse(&plan->field, unpacked(row + pivot * bytes, bytes));
    cancel(plan, x, row, entries, pivot, inverse);
    cancel(plan, y, row, entries, pivot, inverse);
    for (uint8_t *later = row + row_bytes; later < end; later += row_bytes) {
      cancel(plan, later, row, entries, pivot, inverse);
    }
  }
}
