// A core is one code's constants in the form that one kernel reads.
//
// A kernel works on a block of words at once, one in each lane of its vectors. An element of every
// lane is `width` slices: bits, bytes or 64-bit limbs, in a basis that suits the arithmetic.
#ifndef GABIDULIN_CORE_H
#define GABIDULIN_CORE_H

#include "plan/code.h"

enum { MAX_TERMS = MAX_BITS + MAX_BITS / 2 }; // of the spectrum that the decoder reads

typedef enum arithmetic {
  NORMAL_BITS,
  POLYNOMIAL_BITS,
  TOWER_BYTES,
  CARRYLESS_LIMBS,
  SPARSE_LIMBS,
  LOGARITHMS,
  ARITHMETICS
} arithmetic;

// A map with constant entries, in the one form that its arithmetic applies.
typedef struct fixed_map {
  int rows, columns;
  bool is_lower;   // triangular, which an arithmetic may use
  bool by_squares; // only its first row is kept, as each of the others is the square of the one
                   // before
  union {
    bit_matrix bits;
    const uint64_t *words;
    const element *elements;
    const uint16_t *logs;
  };
} fixed_map;

// Fixed maps by butterflies, one level for each factor 2 of bits = odd * 2^levels. They work on
// coordinates in a basis of nested subfields.
typedef struct network {
  int odd;
  bit_matrix spread; // the dual points' coordinates; no rows if the dense spectrum is cheaper
  bit_matrix gather; // the points' coordinates; no rows if dense encoding is cheaper
  const fixed_map *factors; // each a product with one constant: odd^2, then level by level
  uint8_t place[MAX_BITS];  // where sigma^j stands
} network;

// x^bits + x^tap[2] + x^tap[1] + x^tap[0] + 1, with taps up to bits / 2. An unused tap is NO_TAP.
enum { NO_TAP = MAX_BITS };
typedef struct sparse_modulus {
  int bits, tap[3];
} sparse_modulus;

// The multiplication table of a wide normal basis, from row 1 to row bits / 2. For each group of
// rows it has their number of taps, and then the taps. That of bit i in the group's row d is
// d * diagonal_pitch(bits) + bits - i.
enum { DIAGONALS_AT_ONCE = 4 };
static inline int diagonal_pitch(int bits) { return 2 * bits + 8; }

typedef struct bit_field {
  sparse_modulus modulus; // of a polynomial basis
  const uint16_t *taps;   // of a normal basis
  bit_matrix from_user, to_user, sigma;
} bit_field;

// GF(256)[y] modulo y^bytes + y^3 + y + constant, where y^3 is left out below 4 bytes.
// Up to AFFINE_BYTES, fixed maps are blocks for the affine instruction.
enum { MAX_TOWER_BYTES = 16, AFFINE_BYTES = 4 };
typedef struct byte_field {
  uint8_t constant;
  const uint64_t *from_user, *to_user, *sigma; // 8 x 8 bit blocks, [row][column]
} byte_field;

// Montgomery's form, for a modulus with only its lowest and highest limbs in use. Or a sparse
// modulus, which is compiled in at 64 and 127 bits.
typedef struct limb_field {
  uint64_t low, low_inverse, top;
  uint64_t overflows; // all ones if the leading bit lies just above the top limb
  sparse_modulus sparse;
  bool is_users; // whether a sparse modulus is the user's own
  linear_map from_user, to_user, sigma;
} limb_field;

// Zero's logarithm is twice the order, and the powers from there on are zero.
enum { MAX_LOG_BITS = 13 };
typedef struct log_field {
  int order;
  const uint16_t *log, *power, *sigma;
} log_field;

typedef struct core {
  const struct kernel *kernel;
  sizes size;
  int width;
  element one;
  union {
    bit_field bit;
    byte_field byte;
    limb_field limb;
    log_field log;
  };
  fixed_map maps[MAP_COUNT];
  network network;
  uint8_t place[MAX_TERMS]; // where each term of the spectrum lands, either way
} core;

// The known locations of one block's words. Each is given by term 0 of its spectrum, packed: every
// lane's first location, then every lane's second, and so on. They may be zero or dependent.
typedef struct locations {
  int count;
  const uint8_t *first_terms;
} locations;

struct job;

// One compilation of the algorithm. Its functions take exactly one block.
typedef struct kernel {
  arithmetic arithmetic;
  int lanes;
  int (*width)(const sizes *size);
  size_t (*workspace_size)(const core *c, int locations);
  void (*encode)(const core *c, const uint8_t *messages, uint8_t *words, void *workspace);
  void (*decode)(const core *c, const uint8_t *words, const locations *known_or_null,
                 uint8_t *messages, int8_t *ranks, void *workspace);
  void (*take_first_terms)(const core *c, const uint8_t *words, uint8_t *terms, void *workspace);
  size_t (*rows_workspace_size)(const core *c, const struct job *sizes);
  void (*run_rows)(const core *c, const struct job *given, void *workspace);
} kernel;

enum { WORKSPACE_ALIGNMENT = 64, MOST_LANES = 512 };

#endif
