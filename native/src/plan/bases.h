// The bases that the arithmetics work in, found inside the user's field.
#ifndef GABIDULIN_BASES_H
#define GABIDULIN_BASES_H

#include "core.h"

typedef struct basis {
  element vectors[MAX_BITS]; // the user's element for each bit
  element inverse[MAX_BITS]; // the coordinates of each of the user's bits
} basis;

// The conjugates of the normal element that normal_bases.h names.
void normal_basis(basis *b, const field *f, arena *memory);

// The powers of a root of the first irreducible trinomial, or else pentanomial.
sparse_modulus sparse_basis(basis *b, const field *f, arena *memory);

// Bit 8j + i is z^i y^j, where z generates GF(256) as the GFNI instructions have it.
byte_field tower_basis(basis *b, const field *f, arena *memory);

// The modulus x^bits + tail that montgomery_basis takes for a field of more than one limb.
element first_two_limb_tail(int bits);

// Bit i is x^(i - 64 limbs). A field of one limb keeps the user's modulus. So does the small
// archive wherever the reduction allows it, which spares the search for a root.
limb_field montgomery_basis(basis *b, const field *f, arena *memory);

#endif
