#ifndef GABIDULIN_NOISE_H
#define GABIDULIN_NOISE_H

#include <stdint.h>

// The next of a fixed sequence of bytes that look random.
static inline uint8_t next_noise(uint64_t *state) {
  *state = *state * 6364136223846793005U + 1442695040888963407U;
  return *state >> 56;
}

#endif
