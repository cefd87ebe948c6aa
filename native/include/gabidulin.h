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
  GABIDULIN_BAD_SIZE = 2,          // not 1 <= k <= n <= m (see `extended`), or more than 256 bits
  GABIDULIN_BAD_AUTOMORPHISM = 3,  // gcd(s, m) is not 1
  GABIDULIN_BAD_MODULUS = 4,       // of the wrong degree, or reducible
  GABIDULIN_DEPENDENT_POINTS = 5,  // the points are dependent over GF(q)
  GABIDULIN_SPARE_BITS = 6,        // a packed element has a bit set at or above `bits`
  GABIDULIN_UNSUPPORTED_CPU = 7,   // the engine has no usable kernel for this CPU within the cap
  GABIDULIN_UNSUPPORTED_FIELD = 8, // the engine does not serve this field
  GABIDULIN_OUT_OF_MEMORY = 9,
  GABIDULIN_TOO_LARGE = 10,         // past GABIDULIN_MOST_ENTRIES, or a rank could pass 254
  GABIDULIN_BAD_LOCATION = 11,      // a known location has an entry outside GF(q)
  GABIDULIN_NOT_CONSTANT_TIME = 12, // known locations, with a plan for constant time
  GABIDULIN_UNSUPPORTED_BATCH = 13, // these buffers do not go together, or not with this plan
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

// The structs that start with `size` may gain fields at their ends. Make every field that you do
// not use zero, as an initializer does, and set `size` to the struct's sizeof.
typedef struct gabidulin_options {
  size_t size;
  gabidulin_engine engine;
  gabidulin_isa cap;
  // Nonzero: in every call with the plan, no branch, address or loop bound depends on what the
  // buffers hold, except that the status tells whether a spare bit is set. A call leaves nothing
  // of them in the workspace or on the stack. A tail and `extended` both imply this.
  size_t constant_time;
  // An augmented code appends so many zeros to each codeword, so that a word is n + tail elements.
  // It decodes if 2 t - u <= n - k, where t is its error's rank and u that of its tail.
  size_t tail;
  // Nonzero: the points may be dependent, and n may exceed m. Such a plan holds no table of its
  // points, so it also suits words that bring their own. The default points end in zeros.
  size_t extended;
  // Nonzero: declines the constant time that a tail or `extended` implies, for public data.
  size_t variable_time;
} gabidulin_options;

// Words, what is known of each, and where the results go. Each buffer has one item for each word,
// or is NULL. A word with fewer pairs, values or locations than the others is filled up with zeros.
typedef struct gabidulin_batch {
  size_t size;
  size_t count;

  // Give one of these. A syndrome is a word's entries after the first k, less those of the codeword
  // that has the same first k. Syndromes go with neither own points nor erasures.
  const uint8_t *words;
  const uint8_t *syndromes;

  // A word with its own points has `pairs` of them, and as many entries before the plan's tail.
  // They may be dependent. For a received subspace, the rank is the number of dimensions added.
  const uint8_t *points;
  size_t pairs;

  // Erasures. The rank leaves out what they explain. They do not go with a tail.
  const uint8_t *missing;      // a bit for each entry, in whole bytes, little-endian: set if lost
  const uint8_t *known_values; // value_count elements
  size_t value_count;
  const uint8_t *known_locations; // location_count rows, each as long as a word, over GF(q)
  size_t location_count;

  // Give ranks, and messages or errors or both. An error is the word less its codeword.
  // The message and the error of an undecodable word are zero.
  uint8_t *messages;
  uint8_t *errors;
  int8_t *ranks;
} gabidulin_batch;

// The limit on each of tail, pairs, value_count and location_count.
enum { GABIDULIN_MOST_ENTRIES = 1024 };

// The constants of one code. Immutable once made, so threads may share it.
typedef struct gabidulin_plan gabidulin_plan;

// The rank reported for a word that has no codeword within the radius. Compare with this, and not
// with zero: an augmented or extended code may correct a rank of up to 254, which is (uint8_t)rank.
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

// The same, with options.
gabidulin_status gabidulin_plan_create_with(const gabidulin_code *code,
                                            const gabidulin_options *options,
                                            gabidulin_plan **plan);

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

// The same, where each word has n points of its own. The plan must have a tail or be extended.
gabidulin_status gabidulin_encode_with_points(const gabidulin_plan *plan, const uint8_t *points,
                                              const uint8_t *messages, size_t count, uint8_t *words,
                                              void *workspace);

// Decodes `count` words. ranks[i] is the rank of word i's error, or GABIDULIN_UNDECODABLE, and then
// message i is zero. On any status but GABIDULIN_OK nothing is written.
gabidulin_status gabidulin_decode(const gabidulin_plan *plan, const uint8_t *words, size_t count,
                                  uint8_t *messages, int8_t *ranks, void *workspace);

// The bytes of scratch memory that gabidulin_decode_batch needs for this batch, and for any that
// has the same buffers present and no larger numbers. Zero if the batch's fields would be refused.
size_t gabidulin_batch_workspace_size(const gabidulin_plan *plan, const gabidulin_batch *batch);

// Decodes a batch. On any status but GABIDULIN_OK nothing is written.
gabidulin_status gabidulin_decode_batch(const gabidulin_plan *plan, const gabidulin_batch *batch,
                                        void *workspace);

#ifdef __cplusplus
}
#endif

#endif
