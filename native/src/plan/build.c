// Takes a code's constants to an arithmetic's basis and layout.
#include "plan/build.h"

#include <string.h>

#include "plan/bases.h"
#include "plan/butterflies.h"
#include "plan/logarithms.h"
#include "plan/normal_bases.h"
#include "plan/sparse_moduli.h"

struct builder {
  const code *code;
  int bits;
  arithmetic kind;
  basis basis;
  linear_map from_user;
  arena *kept, *scratch;
  core shared; // what all its cores have in common
};

static bool has_limbs(arithmetic kind) {
  return IS_SMALL || kind == CARRYLESS_LIMBS || kind == SPARSE_LIMBS;
}

static element inward(const builder *b, element a) { return linear_map_apply(&b->from_user, a); }

static element entry(const builder *b, const matrix *map, int row, int column) {
  return inward(b, matrix_row(map, row)[column]);
}

// A column of a map taken as a binary matrix: what one entry makes of one bit of its input.
static element entry_times_bit(const builder *b, const matrix *map, int row, int bit) {
  element factor = matrix_row(map, row)[bit / b->bits];
  return inward(b, field_multiply(&b->code->field, factor, b->basis.vectors[bit % b->bits]));
}

// Enters one input bit's image in the tables for a byte shuffle. The bits must come in order.
static void put_nibbles(uint8_t *tables, int rows, int bit, element image) {
  tables += bit / 8 * rows * NIBBLE_TABLES + bit / 4 % 2 * 16;
  for (int row = 0, known = 1 << bit % 4; row < rows; row++, tables += NIBBLE_TABLES) {
    for (int i = 0; i < known; i++) tables[known + i] = tables[i] ^ element_byte(&image, row);
  }
}

static bit_matrix square_bits(const builder *b, const element *columns, bool with_nibbles) {
  bit_matrix out = bit_matrix_zero(b->kept, b->bits, b->bits);
  for (int i = 0; i < b->bits; i++) bit_matrix_put(&out, 0, i, columns[i], b->bits);
  if (!with_nibbles) return out;
  int bytes = b->code->size.bytes;
  uint8_t *tables = arena_array(b->kept, bytes * bytes, NIBBLE_TABLES);
  for (int i = 0; i < b->bits; i++) put_nibbles(tables, bytes, i, columns[i]);
  out.nibbles = tables;
  return out;
}

// For a field of one byte, whose whole spectrum fits in one element. The change from the user's
// basis is part of this map.
static const uint8_t *spectrum_nibbles(const builder *b, const matrix *map) {
  uint8_t *tables = arena_array(b->kept, map->rows * map->columns, NIBBLE_TABLES);
  for (int column = 0; column < map->columns; column++) {
    for (int bit = 0; bit < b->bits; bit++) {
      element image = {{0}};
      for (int row = 0; row < map->rows; row++) {
        element product =
            field_multiply(&b->code->field, matrix_row(map, row)[column], element_monomial(bit));
        image.limb[0] |= inward(b, product).limb[0] << 8 * row;
      }
      put_nibbles(tables, map->rows, 8 * column + bit, image);
    }
  }
  return tables;
}

// The whole binary matrix: a row for each bit of each output, a column for each bit of each input.
static bit_matrix expanded_bits(const builder *b, const matrix *map) {
  bit_matrix out = bit_matrix_zero(b->kept, map->rows * b->bits, map->columns * b->bits);
  for (int row = 0; row < map->rows; row++) {
    for (int bit = 0; bit < out.columns; bit++) {
      bit_matrix_put(&out, row * b->bits, bit, entry_times_bit(b, map, row, bit), b->bits);
    }
  }
  return out;
}

// A row for each basis vector in each output, a column for each input.
static bit_matrix coefficient_bits(const builder *b, const matrix *map) {
  bit_matrix out = bit_matrix_zero(b->kept, map->rows * b->bits, map->columns);
  for (int row = 0; row < map->rows; row++) {
    for (int i = 0; i < map->columns; i++) {
      bit_matrix_put(&out, row * b->bits, i, entry(b, map, row, i), b->bits);
    }
  }
  return out;
}

// Writes a binary column into blocks for the affine instruction, which has row i in byte 7 - i.
static void put_blocks(uint64_t *blocks, int blocks_in_row, int column, element value, int bits) {
  for (int i = 0; i < bits; i++) {
    uint64_t bit = element_bit(&value, i);
    blocks[i / 8 * blocks_in_row + column / 8] |= bit << (8 * (7 - i % 8) + column % 8);
  }
}

static const uint64_t *square_blocks(const builder *b, const element *columns) {
  int bytes = b->bits / 8;
  uint64_t *blocks = arena_array(b->kept, bytes * bytes, sizeof *blocks);
  for (int i = 0; i < b->bits; i++) put_blocks(blocks, bytes, i, columns[i], b->bits);
  return blocks;
}

static const uint64_t *expanded_blocks(const builder *b, const matrix *map) {
  int bytes = b->bits / 8, across = map->columns * bytes;
  uint64_t *blocks = arena_array(b->kept, map->rows * bytes * across, sizeof *blocks);
  for (int row = 0; row < map->rows; row++) {
    for (int bit = 0; bit < 8 * across; bit++) {
      element column = entry_times_bit(b, map, row, bit);
      put_blocks(blocks + row * bytes * across, across, bit, column, b->bits);
    }
  }
  return blocks;
}

static const element *plain_elements(const builder *b, const matrix *map) {
  element *out = arena_array(b->kept, map->rows * map->columns, sizeof *out);
  for (int i = 0; i < map->rows * map->columns; i++) out[i] = inward(b, map->entries[i]);
  return out;
}

// Each row's entries, then the sum of the products of their pairs, for Winograd's inner product.
static const uint64_t *paired_limbs(const builder *b, const matrix *map) {
  const field *f = &b->code->field;
  uint64_t *out = arena_array(b->kept, map->rows * (map->columns + 1) * f->limbs, sizeof *out);
  uint64_t *next = out;
  for (int row = 0; row < map->rows; row++) {
    const element *entries = matrix_row(map, row);
    element pairs = {{0}};
    for (int i = 0; i <= map->columns; i++, next += f->limbs) {
      if (i % 2 && i < map->columns) {
        pairs = element_add(pairs, field_multiply(f, entries[i - 1], entries[i]));
      }
      element value = inward(b, i < map->columns ? entries[i] : pairs);
      memcpy(next, value.limb, f->limbs * sizeof *next);
    }
  }
  return out;
}

static const uint16_t *logarithms(const builder *b, const matrix *map) {
  uint16_t *out = arena_array(b->kept, (map->rows + 1) * map->columns, sizeof *out);
  for (int i = 0; i < map->rows * map->columns; i++)
    out[i] = b->shared.log.log[map->entries[i].limb[0]];
  return out;
}

static fixed_map fix(const builder *b, const matrix *map) {
  arithmetic kind = IS_SMALL ? CARRYLESS_LIMBS : b->kind;
  fixed_map out = {.rows = map->rows, .columns = map->columns};
  out.is_lower = map == &b->code->maps[MAP_SOLVE];
  if (kind == LOGARITHMS) {
    out.logs = logarithms(b, map);
  } else if (kind == NORMAL_BITS && b->bits <= MAX_SMALL_NORMAL_BITS) {
    out.bits = expanded_bits(b, map);
    if (b->bits <= 8 && map == &b->code->maps[MAP_SPECTRUM])
      out.bits.nibbles = spectrum_nibbles(b, map);
  } else if (map == &b->code->maps[MAP_SPECTRUM] &&
             takes_spectrum_by_squares(kind, &b->code->size)) {
    out.by_squares = true;
    out.bits = coefficient_bits(b, &(matrix){1, map->columns, map->entries});
  } else if (kind == NORMAL_BITS || kind == POLYNOMIAL_BITS) {
    out.bits = coefficient_bits(b, map);
  } else if (has_limbs(kind)) {
    out.words = paired_limbs(b, map);
  } else if (b->bits / 8 <= AFFINE_BYTES) {
    out.words = expanded_blocks(b, map);
  } else {
    out.elements = plain_elements(b, map);
  }
  return out;
}

static void choose_basis(core *target, arithmetic kind, basis *b, const field *f, arena *scratch) {
  switch (IS_SMALL ? CARRYLESS_LIMBS : kind) {
    case NORMAL_BITS:
      normal_basis(b, f, scratch);
      break;
    case POLYNOMIAL_BITS:
      target->bit.modulus = sparse_basis(b, f, scratch);
      break;
    case SPARSE_LIMBS:
      target->limb.sparse = sparse_basis(b, f, scratch);
      target->limb.is_users = element_is(b->vectors[1], 2);
      break;
    case TOWER_BYTES:
      target->byte = tower_basis(b, f, scratch);
      break;
    default:
      target->limb = montgomery_basis(b, f, scratch);
      break;
  }
}

static void fix_conversions(core *target, const builder *b) {
  element sigma[MAX_BITS];
  for (int i = 0; i < b->bits; i++) {
    sigma[i] = inward(b, linear_map_apply(&b->code->sigma, b->basis.vectors[i]));
  }
  if (has_limbs(b->kind)) {
    target->limb.from_user = linear_map_make(b->kept, b->basis.inverse, b->bits);
    target->limb.to_user = linear_map_make(b->kept, b->basis.vectors, b->bits);
    target->limb.sigma = linear_map_make(b->kept, sigma, b->bits);
  } else if (b->kind == TOWER_BYTES) {
    target->byte.from_user = square_blocks(b, b->basis.inverse);
    target->byte.to_user = square_blocks(b, b->basis.vectors);
    target->byte.sigma = square_blocks(b, sigma);
  } else {
    target->bit.from_user = square_bits(b, b->basis.inverse, true);
    target->bit.to_user = square_bits(b, b->basis.vectors, true);
    target->bit.sigma = square_bits(b, sigma, false);
  }
}

// The middle diagonal of an even size meets each of its pairs twice, and its row repeats after half
// of the bits. So only that half is listed.
static const uint16_t *normal_taps(const builder *b) {
  const element *vectors = b->basis.vectors;
  int bits = b->bits;
  uint16_t *taps = arena_array(b->kept, NORMAL_BASES[bits].terms + bits, sizeof *taps);
  uint16_t *count = taps, *next = taps;
  for (int d = 1; d <= bits / 2; d++) {
    int in_group = (d - 1) % DIAGONALS_AT_ONCE;
    if (in_group == 0) count = next++;
    element row = inward(b, field_multiply(&b->code->field, vectors[0], vectors[d]));
    for (int i = 0; i < (2 * d == bits ? d : bits); i++) {
      if (element_bit(&row, i)) *next++ = in_group * diagonal_pitch(bits) + bits - i;
    }
    *count = next - count - 1;
  }
  return taps;
}

builder *builder_new(const code *c, arithmetic kind, arena *kept, arena *scratch) {
  builder *b = arena_array(scratch, 1, sizeof *b);
  *b = (builder){.code = c, .bits = c->size.bits, .kind = kind, .kept = kept, .scratch = scratch};
  b->shared.size = c->size;
  if (!IS_SMALL && kind == LOGARITHMS) {
    b->shared.log = tabulate_logarithms(c, kept);
    b->shared.one = element_of(1);
    return b;
  }
  choose_basis(&b->shared, kind, &b->basis, &c->field, scratch);
  b->from_user = linear_map_make(scratch, b->basis.inverse, b->bits);
  b->shared.one = b->basis.inverse[0];
  fix_conversions(&b->shared, b);
  if (!IS_SMALL && kind == NORMAL_BITS) b->shared.bit.taps = normal_taps(b);
  return b;
}

builder *builder_for(const code *c, const builder *original) {
  builder *b = arena_array(original->scratch, 1, sizeof *b);
  *b = *original;
  b->code = c;
  b->kept = b->scratch;
  b->shared.size = c->size;
  b->shared.network = (network){0};
  memset(b->shared.maps, 0, sizeof b->shared.maps);
  return b;
}

// The product with the constant in this row.
static fixed_map fix_factor(const builder *b, const matrix *factors, int row) {
  fixed_map out = {.rows = 1, .columns = 1};
  matrix one = {1, 1, matrix_row(factors, row)};
  if (has_limbs(b->kind)) {
    out.elements = plain_elements(b, &one);
  } else if (b->kind == TOWER_BYTES) {
    out.words = expanded_blocks(b, &one);
  } else {
    enum { MOST_BITS_IN_BYTE_FORM = 64 };
    element columns[MAX_BITS];
    for (int i = 0; i < b->bits; i++) columns[i] = entry_times_bit(b, &one, 0, i);
    out.bits = square_bits(b, columns, b->bits % 8 == 0 && b->bits <= MOST_BITS_IN_BYTE_FORM);
  }
  return out;
}

static const uint64_t *selections_of(const builder *b, const bit_matrix *matrix) {
  int across = (matrix->columns + 7) / 8;
  uint64_t *blocks = arena_array(b->kept, (matrix->rows + 7) / 8 * across, sizeof *blocks);
  for (int row = 0; row < matrix->rows; row++) {
    for (int column = 0; column < matrix->columns; column++) {
      uint64_t bit = matrix->entries[row * matrix->groups + column / 4] / ENTRY_SCALE >> column % 4;
      blocks[row / 8 * across + column / 8] |= (bit & 1) << (8 * (row % 8) + 7 - column % 8);
    }
  }
  return blocks;
}

static network fix_network(const builder *b) {
  matrix factors;
  network net = plan_butterflies(b->code, &factors, b->kept, b->scratch);
  fixed_map *fixed = arena_array(b->kept, factors.rows, sizeof *fixed);
  for (int i = 0; i < factors.rows; i++) fixed[i] = fix_factor(b, &factors, i);
  net.factors = fixed;
  if (b->kind == TOWER_BYTES) {
    net.spread.selections = selections_of(b, &net.spread);
    net.gather.selections = selections_of(b, &net.gather);
  }
  return net;
}

core builder_core(builder *b, const kernel *k, butterfly_use use) {
  core *shared = &b->shared;
  for (int name = 0; name < MAP_COUNT; name++) {
    bool replaced = (name == MAP_SPECTRUM && use.spectrum) || (name == MAP_ENCODE && use.encoding);
    if (!replaced && !shared->maps[name].columns) shared->maps[name] = fix(b, &b->code->maps[name]);
  }
  if (!IS_SMALL && (use.spectrum || use.encoding) && !shared->network.odd)
    shared->network = fix_network(b);
  core made = *shared;
  made.kernel = k;
  made.width = k->width(&made.size);
  if (!use.spectrum) made.network.spread.rows = 0;
  if (!use.encoding) made.network.gather.rows = 0;
  for (int j = 0; j < MAX_TERMS; j++) {
    made.place[j] = use.spectrum ? made.network.place[j % made.size.m] : j % made.size.m;
  }
  return made;
}
