// The carry-less product from integer products, for one word at a time on any 64-bit CPU.
#ifndef GABIDULIN_SOFTWARE_CLMUL_H
#define GABIDULIN_SOFTWARE_CLMUL_H

#include "isa/portable.h"
#include "isa/unpaired.h"

// Each factor is split five ways, into bits five apart. At most 13 terms then meet at one place of
// an integer product, and their carries stop short of the next place.
NOINLINE vec software_product(uint64_t a, uint64_t b) {
  const uint64_t every_fifth = 0x1084210842108421;
  vec product = {0};
  UNROLL for (int place = 0; place < 5; place++) {
    unsigned __int128 sum = 0;
    UNROLL for (int i = 0; i < 5; i++) {
      sum ^= (unsigned __int128)(a & every_fifth << i) * (b & every_fifth << (place + 5 - i) % 5);
    }
    product |= (vec){(uint64_t)sum & every_fifth << place,
                     (uint64_t)(sum >> 64) & every_fifth << (place + 1) % 5};
  }
  return product;
}

INLINE vec clmul_low(vec a, vec b) { return software_product(a[0], b[0]); }
INLINE vec clmul_high(vec a, vec b) { return software_product(a[1], b[1]); }
INLINE vec low_limbs(vec a, vec b) { return (vec){a[0], b[0]}; }
INLINE vec high_limbs(vec a, vec b) { return (vec){a[1], b[1]}; }

#endif
