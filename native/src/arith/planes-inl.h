// Bit slices, whatever the basis. Plane i of an element holds coordinate i of every lane: bit g of
// its byte b belongs to word g * VEC_BYTES + b of the block.
enum { GROUPS = 1, LANES = 8 * VEC_BYTES };

#include "arith/slices-inl.h"
#include "arith/sums-inl.h"

// With ternary logic this is one instruction, as long as the compiler does not regroup the sum.
INLINE vec add_times(vec sum, vec a, vec b) {
  sum ^= a & b;
#ifdef HAS_TERNARY_LOGIC
  __asm__("" : "+v"(sum));
#endif
  return sum;
}

// Stops the compiler from regrouping a sum into a tree, whose branches it would have to spill.
INLINE vec in_order(vec sum) {
#if defined(__AVX2__) && !defined(GABIDULIN_SIMDE)
  __asm__("" : "+v"(sum));
#endif
  return sum;
}

INLINE vec nonzero_lanes(vec any) { return any; }

static void broadcast(const context *x, vec *out, const element *value) {
  for (int first = 0; first < width(x); first += 64) {
    uint64_t rest = value->limb[first / 64];
    for (int i = first; i < min(first + 64, width(x)); i++, rest >>= 1) out[i] = splat(-(rest & 1));
  }
}

#include "arith/planes_io-inl.h"
