#include "items.h"

#include <string.h>

// An item of up to twice the piece is its first and its last piece, which need no call.
INLINE void copy_ends(uint8_t *out, size_t out_step, const uint8_t *in, size_t in_step,
                      size_t bytes, size_t count, int piece) {
  for (; count > 0; count--, out += out_step, in += in_step) {
    memcpy(out, in, piece);
    memcpy(out + bytes - piece, in + bytes - piece, piece);
  }
}

void copy_items(uint8_t *out, size_t out_step, const uint8_t *in, size_t in_step, size_t bytes,
                size_t count) {
  if (bytes == 0) return;
  if (out_step == bytes && in_step == bytes) {
    memcpy(out, in, count * bytes);
    return;
  }
  switch (UINT64_C(1) << (63 - __builtin_clzll(bytes))) {
    CASE(1, copy_ends, out, out_step, in, in_step, bytes, count);
    CASE(2, copy_ends, out, out_step, in, in_step, bytes, count);
    CASE(4, copy_ends, out, out_step, in, in_step, bytes, count);
    CASE(8, copy_ends, out, out_step, in, in_step, bytes, count);
    CASE(16, copy_ends, out, out_step, in, in_step, bytes, count);
    CASE(32, copy_ends, out, out_step, in, in_step, bytes, count);
    default:
      for (; count > 0; count--, out += out_step, in += in_step) memcpy(out, in, bytes);
  }
}

void repeat_items(uint8_t *block, size_t bytes, size_t count, size_t lanes) {
  for (; count < lanes; count *= 2) {
    memcpy(block + count * bytes, block, (count < lanes - count ? count : lanes - count) * bytes);
  }
}

void gather(uint8_t *out, size_t lanes, size_t bytes, const uint8_t *in, size_t step,
            size_t count) {
  if (bytes == 0) return;
  copy_items(out, bytes, in, step, bytes, step ? count : 1);
  if (step == 0) repeat_items(out, bytes, 1, count);
  memset(out + count * bytes, 0, (lanes - count) * bytes);
}
