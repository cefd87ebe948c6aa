// Row operations over GF(256), for the Java packet codec. They are private to that codec: this
// header is not installed, and nothing here is kept from one release to the next.
//
// All rows lie in one block of the caller's memory, and a call runs a list of steps on it, so that
// the cost of coming from Java is paid once for many steps. The caller checks the bounds.
#ifndef GABIDULIN_ROWS_H
#define GABIDULIN_ROWS_H

#include <stddef.h>
#include <stdint.h>

// Every row's length is a multiple of this. Addresses need no alignment.
enum { ROWS_GRAIN = 32 };

typedef enum {
  // target[i] = sum over j < columns of matrix[i][j] * source[j], for i < rows.
  ROWS_MULTIPLY,
  // The same sum, added to target[i].
  ROWS_MULTIPLY_ADD,
  // Gauss-Jordan elimination of the target's rows, in place and in order, without swaps. A row's
  // pivot is its first nonzero entry among the first `columns`. Pivots are written at `matrix`, an
  // int32_t a row, with -1 for a row that depends on those before it in these columns.
  ROWS_REDUCE,
  // The same over GF(256)[x] modulo x^m - a, for m = 17, 51 or 85. An entry is its m coefficients,
  // padded to whole grains, and `columns` and the pivots count entries. The field is given as
  // source = m and source_stride = a.
  ROWS_REDUCE_ELEMENTS,
} rows_kind;

// Places are offsets into the memory. A stride leads from one row to the next: it may be negative,
// and source rows may overlap each other.
typedef struct {
  int32_t kind, rows, columns, length;
  int32_t target, target_stride;
  int32_t source, source_stride;
  int32_t matrix, matrix_stride;
} rows_step;

enum { ROWS_LOG_OF_ZERO = 3 * 255 };

// Multiplication by each element c, in the form that each kind of instruction set wants.
typedef struct {
  uint8_t nibbles[256][32]; // c * i, then c * 16i, for i < 16
  uint64_t doubles[256][8]; // c * 2^b, in every byte
  uint64_t affine[256];     // the bit matrix, as GF2P8AFFINEQB reads it
  uint8_t inverse[256];
  uint16_t logs[256];                   // to the base of the least generator
  uint8_t powers[2 * ROWS_LOG_OF_ZERO]; // of that generator, and zeros from ROWS_LOG_OF_ZERO on
} rows_tables;

static inline uint8_t rows_product(unsigned a, unsigned b, unsigned modulus) {
  unsigned sum = 0;
  for (; b; b >>= 1) {
    if (b & 1) sum ^= a;
    a = a << 1 ^ (a & 0x80 ? modulus : 0);
  }
  return (uint8_t)sum;
}

// The name of a path, or NULL past the last. Paths are numbered from the fastest to the slowest.
const char *gabidulin_rows_name(int path);

// NULL if this CPU can run the path, and it has passed its known-answer check; otherwise a static
// phrase that says why not.
const char *gabidulin_rows_why_unavailable(int path);

// Whether there is no such reason.
int gabidulin_rows_usable(int path);

// How many kinds of step there are, by which Java tells a library of another release.
int gabidulin_rows_kinds(void);

int gabidulin_rows_tables_size(void);

// The modulus is irreducible, and has its leading bit: 0x11D, say.
void gabidulin_rows_prepare(rows_tables *tables, int modulus);

// Runs the steps in order, on a usable path. A step may read what an earlier one wrote.
void gabidulin_rows_run(int path, const rows_tables *tables, uint8_t *memory,
                        const rows_step *steps, int count);

#endif
