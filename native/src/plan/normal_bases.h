// Made by tools/normal_bases.c.
#ifndef GABIDULIN_NORMAL_BASES_H
#define GABIDULIN_NORMAL_BASES_H

enum { MAX_NORMAL_BITS = 8 };

// The basis is b^(2^i), where b is a root of x^bits + tail.
static const struct {
  unsigned terms, tail;
  unsigned products[MAX_NORMAL_BITS / 2 + 1]; // the coordinates of b * b^(2^d)
} NORMAL_BASES[] = {
    [1] = {1, 0x1, {0x1}},
    [2] = {3, 0x3, {0x2, 0x3}},
    [3] = {5, 0x5, {0x2, 0x5}},
    [4] = {7, 0xf, {0x2, 0x8, 0xf}},
    [5] = {9, 0x17, {0x2, 0x9, 0x18}},
    [6] = {11, 0x33, {0x2, 0x11, 0x18, 0x24}},
    [7] = {19, 0x65, {0x2, 0x12, 0x66, 0x31}},
    [8] = {21, 0xa9, {0x2, 0x14, 0x62, 0x25, 0x66}},
};

#endif
