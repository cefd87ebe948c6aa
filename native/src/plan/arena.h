// Memory that is freed all together.
#ifndef GABIDULIN_ARENA_H
#define GABIDULIN_ARENA_H

#include <setjmp.h>
#include <stddef.h>

typedef struct arena {
  struct allocation *newest;
  size_t bytes;           // held now
  jmp_buf *out_of_memory; // where a failed allocation jumps to
} arena;

// Zeroed memory for `count` items; never NULL.
void *arena_array(arena *memory, size_t count, size_t size) __attribute__((returns_nonnull));

void arena_free(arena *memory);

#endif
