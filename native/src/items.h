// Moves among arrays of packed items: elements, words or messages.
#ifndef GABIDULIN_ITEMS_H
#define GABIDULIN_ITEMS_H

#include <stddef.h>
#include <stdint.h>

#include "compiler.h"

// Copies `count` items of so many bytes. Each step is the distance from one item to the next.
void copy_items(uint8_t *out, size_t out_step, const uint8_t *in, size_t in_step, size_t bytes,
                size_t count);

// Fills a block up with copies of its first `count` items, of which there is at least one.
void repeat_items(uint8_t *block, size_t bytes, size_t count, size_t lanes);

// Copies `count` items that lie `step` bytes apart, and fills the other lanes with zeros.
void gather(uint8_t *out, size_t lanes, size_t bytes, const uint8_t *in, size_t step, size_t count);

// A kernel reads all its input at once and then none for long, which the CPU cannot foresee.
INLINE void fetch_ahead(const uint8_t *next, size_t bytes) {
  enum { LINE = 64, MOST_BYTES = 32768 };
  if (bytes > MOST_BYTES) return;
  for (size_t at = 0; at < bytes; at += LINE) __builtin_prefetch(next + at, 0, 2);
}

#endif
