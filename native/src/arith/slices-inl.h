// What every arithmetic shares. An element of all lanes is width(x) slices of GROUPS vectors each,
// and the elements of an array lie stride(x) vectors apart.
//
// Before including this, an arithmetic defines the constants ARITHMETIC, LANES, GROUPS and
// FIXED_WIDTH (0 if the width varies). After it, the arithmetic defines these for the kernel:
//
//   slices_for, scratch_vectors   the width for a field, and the room that the rest needs
//   nonzero_lanes                 a vector with every nonzero lane all ones
//   broadcast                     a constant in every lane
//   products                      out[o] = sum over p of a[p] * b[p][o]; out is neither a nor b
//   twist                         sigma of an array, in place
//   invert                        of one element; may use three elements from `out` on
//   apply                         the first rows of a fixed map
//   load, store, store_ranks      from and to the user's bytes and basis
//   add_scaled, sum_elements      out[i] += in[i] * factor; a binary matrix (if HAS_BUTTERFLIES)
//   twisted_sum, step_and_twist   optional: the recurrence's products and twists in one pass
#include <string.h>

#include "core.h"
#include "plan/normal_bases.h"

typedef struct context {
  const core *core;
  int width;
  ptrdiff_t stride;
  vec *table, *scratch;
} context;

// The factors a[p] and b[p] of a sum of products.
typedef struct factors {
  const vec *a, *b;
  ptrdiff_t a_step, b_step;
  int count; // at least 1
} factors;

// All ones in some lanes, and zero in the rest.
typedef struct mask {
  vec group[GROUPS];
} mask;

// A large element is padded by a cache line or two, or an array's slices would share a few cache
// sets.
INLINE int stride_for(int width) {
  int vectors = width * GROUPS;
  if (ARITHMETIC == (int)NORMAL_BITS && width <= MAX_SMALL_NORMAL_BITS) return vectors;
  return vectors + (!FIXED_WIDTH && vectors * VEC_BYTES >= 1024 ? max(64 / VEC_BYTES, 2) : 0);
}

INLINE int width(const context *x) { return FIXED_WIDTH ? FIXED_WIDTH : x->width; }
INLINE ptrdiff_t stride(const context *x) { return FIXED_WIDTH ? FIXED_WIDTH * GROUPS : x->stride; }

// The most terms that the kernel gives to `products`.
INLINE int longest_sum(const core *c) { return c->size.radius + 2; }

INLINE vec splat(uint64_t limb) { return (vec){0} + limb; }
INLINE vec splat_byte(uint8_t byte) { return splat(byte * UINT64_C(0x0101010101010101)); }
INLINE vec choose(vec where, vec chosen, vec otherwise) {
  return otherwise ^ (where & (chosen ^ otherwise));
}

// Short runs are quicker here than in a call of memcpy or memset.
INLINE void keep_as_loop(void) { __asm__(""); }

// Stops the compiler from keeping what it has just stored, which it would only spill.
INLINE void forget_memory(void) { __asm__("" ::: "memory"); }

// Loops over arrays take this many vectors a turn.
enum {
  TURN = FIXED_WIDTH                          ? FIXED_WIDTH * GROUPS
         : ARITHMETIC == (int)POLYNOMIAL_BITS ? 2
                                              : GROUPS
};

INLINE void copy(const context *x, vec *out, const vec *in, int count) {
  for (const vec *end = in + count * stride(x); in < end; in += TURN, out += TURN) {
    UNROLL for (int i = 0; i < TURN; i++) out[i] = in[i];
    keep_as_loop();
  }
}

INLINE void clear(const context *x, vec *out, int count) {
  for (const vec *end = out + count * stride(x); out < end; out += TURN) {
    UNROLL for (int i = 0; i < TURN; i++) out[i] = (vec){0};
    keep_as_loop();
  }
}

INLINE void add(const context *x, vec *out, const vec *a, const vec *b, int count) {
  for (ptrdiff_t first = 0, end = count * stride(x); first < end; first += TURN) {
    UNROLL for (int i = 0; i < TURN; i++) out[first + i] = a[first + i] ^ b[first + i];
  }
}

INLINE void copy_lanes(const context *x, vec *out, const vec *in, int count, mask where) {
  const vec *end = in + count * stride(x);
#ifdef HAS_PACKED_REGISTERS
  typedef reg loose __attribute__((aligned(VEC_BYTES), may_alias));
  for (reg chosen = repeated(where.group); end - in >= PACK; in += PACK, out += PACK) {
    *(loose *)out ^= chosen & (*(const loose *)in ^ *(loose *)out);
  }
#endif
  for (; in < end; in += TURN, out += TURN) {
    UNROLL for (int i = 0; i < TURN; i++) out[i] = choose(where.group[i % GROUPS], in[i], out[i]);
  }
}

INLINE void keep_lanes(const context *x, vec *out, int count, mask where) {
  for (const vec *end = out + count * stride(x); out < end; out += TURN) {
    UNROLL for (int i = 0; i < TURN; i++) out[i] &= where.group[i % GROUPS];
  }
}

INLINE mask both(mask a, mask b) {
  UNROLL for (int g = 0; g < GROUPS; g++) a.group[g] &= b.group[g];
  return a;
}

INLINE mask either(mask a, mask b) {
  UNROLL for (int g = 0; g < GROUPS; g++) a.group[g] |= b.group[g];
  return a;
}

INLINE mask except(mask a, mask b) {
  UNROLL for (int g = 0; g < GROUPS; g++) a.group[g] &= ~b.group[g];
  return a;
}

INLINE bool any_lane(mask a) {
  UNROLL for (int g = 1; g < GROUPS; g++) a.group[0] |= a.group[g];
  return any_set(a.group[0]);
}

// For lanes of whole bytes: each byte is its lane's rank, and all ones in a lane of no rank.
INLINE vec rank_bytes(const mask *of_rank, int highest, int g) {
  vec complement = {0}, value = splat_byte(255);
  for (int rank = 0; rank <= highest; rank++, value -= splat_byte(1)) {
    complement |= of_rank[rank].group[g] & value;
  }
  return ~complement;
}
