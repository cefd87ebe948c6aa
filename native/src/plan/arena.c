#include "plan/arena.h"

#include <stdlib.h>

typedef struct allocation {
  struct allocation *older;
  max_align_t bytes[];
} allocation;

void *arena_array(arena *memory, size_t count, size_t size) {
  allocation *fresh = calloc(1, sizeof(allocation) + count * size);
  if (!fresh) longjmp(*memory->out_of_memory, 1);
  fresh->older = memory->newest;
  memory->newest = fresh;
  memory->bytes += sizeof(allocation) + count * size;
  return fresh->bytes;
}

void arena_free(arena *memory) {
  while (memory->newest) {
    allocation *older = memory->newest->older;
    free(memory->newest);
    memory->newest = older;
  }
  memory->bytes = 0;
}
