// The C interface of gabidulin: batch encoding and decoding of Gabidulin codes in characteristic 2.
//
// The field is GF(q^m) with q = 2^e; it has bits = e*m bits, at most 256. An element is packed in
// (bits + 7) / 8 bytes, little-endian: bit i is the coefficient of alpha^i, where alpha is a root
// of the modulus. A word is n elements, a message k, and a batch is words or messages back to back.
// No buffer needs any alignment, and the buffers of one call must not overlap.
#ifndef GABIDULIN_H
#define GABIDULIN_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum gabidulin_status {
  GABIDULIN_OK = 0,
  GABIDULIN_BAD_ARGUMENT = 1,      // a null pointer, overlapping buffers, an unknown enum value
  GABIDULIN_BAD_SIZE = 2,          // not 1 <= k <= n <= m, or more than 256 bits
  GABIDULIN_BAD_AUTOMORPHISM = 3,  // gcd(s, m) is not 1
  GABIDULIN_BAD_MODULUS = 4,       // of the wrong degree, or reducible
  GABIDULIN_DEPENDENT_POINTS = 5,  // the points are dependent over GF(q)
  GABIDULIN_SPARE_BITS = 6,        // a packed element has a bit set at or above `bits`
  GABIDULIN_UNSUPPORTED_CPU = 7,   // the engine has no usable kernel for this CPU within the cap
  GABIDULIN_UNSUPPORTED_FIELD = 8, // the engine does not serve this field
  GABIDULIN_OUT_OF_MEMORY = 9,
} gabidulin_status;

typedef enum gabidulin_engine {
  GABIDULIN_ENGINE_AUTO = 0,      // the fastest for the CPU, the field and the size of each batch
  GABIDULIN_ENGINE_BITSLICED = 1, // every field
  GABIDULIN_ENGINE_GFNI = 2,      // 8, 16, 24, ..., 128 bits
  GABIDULIN_ENGINE_CLMUL = 3,     // every field
  GABIDULIN_ENGINE_NORMAL = 4,    // every field
} gabidulin_engine;

typedef enum gabidulin_isa {
  GABIDULIN_ISA_BEST = 0, // as a cap: none
  GABIDULIN_ISA_PORTABLE = 1,
  GABIDULIN_ISA_AVX2 = 2,
  GABIDULIN_ISA_AVX512 = 3,
  GABIDULIN_ISA_NEON = 4,
} gabidulin_isa;

typedef struct gabidulin_code {
  uint32_t e;             // q = 2^e
  uint32_t m;             // the field is GF(q^m)
  uint32_t n;             // the length
  uint32_t k;             // the dimension
  uint32_t s;             // sigma(a) = a^(q^s)
  uint32_t systematic;    // nonzero: a message is its codeword's first k entries
  const uint8_t *modulus; // over GF(2), with its leading bit: bits / 8 + 1 bytes, little-endian
  const uint8_t *points;  // n packed elements, or NULL for 1, alpha, ..., alpha^(n-1)
} gabidulin_code;

// The constants of one code. Immutable once made, so threads may share it.
typedef struct gabidulin_plan gabidulin_plan;

// The rank reported for a word that has no codeword within the radius.
enum { GABIDULIN_UNDECODABLE = -1 };

// A static sentence that describes a status.
const char *gabidulin_status_text(gabidulin_status status);

// NULL if this library, CPU and operating system can run the engine on exactly that instruction
// set, and its kernels have passed their known-answer checks; otherwise a static phrase that says
// why not.
const char *gabidulin_why_unavailable(gabidulin_engine engine, gabidulin_isa isa);

// Checks the code and makes its plan, for the widest usable instruction set up to `cap`. A kernel
// that fails its known-answer check is passed over. Nothing of `code` is kept. On failure *plan is
// NULL.
gabidulin_status gabidulin_plan_create(const gabidulin_code *code, gabidulin_engine engine,
                                       gabidulin_isa cap, gabidulin_plan **plan);

// Frees a plan that no call is using. NULL is ignored.
void gabidulin_plan_free(gabidulin_plan *plan);

// The engine and the instruction set that decode a batch of `count` words. What is left after the
// last whole block of lanes goes where a batch of that size would.
gabidulin_engine gabidulin_plan_engine(const gabidulin_plan *plan, size_t count);
gabidulin_isa gabidulin_plan_isa(const gabidulin_plan *plan, size_t count);

// The bytes of scratch memory that one call needs, whatever its count. Calls that run at the same
// time each need their own; its contents and alignment do not matter.
size_t gabidulin_workspace_size(const gabidulin_plan *plan);

// Encodes `count` messages. On any status but GABIDULIN_OK nothing is written.
gabidulin_status gabidulin_encode(const gabidulin_plan *plan, const uint8_t *messages, size_t count,
                                  uint8_t *words, void *workspace);

// Decodes `count` words. ranks[i] is the rank of word i's error, or GABIDULIN_UNDECODABLE, and then
// message i is zero. On any status but GABIDULIN_OK nothing is written.
gabidulin_status gabidulin_decode(const gabidulin_plan *plan, const uint8_t *words, size_t count,
                                  uint8_t *messages, int8_t *ranks, void *workspace);

#ifdef __cplusplus
}
#endif

#endif
