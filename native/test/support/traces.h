// What a call leaves behind, on the stack and in its workspace.
#ifndef GABIDULIN_TEST_TRACES_H
#define GABIDULIN_TEST_TRACES_H

#include <stdbool.h>
#include <stddef.h>

typedef struct watched_call {
  void (*prepare)(void *state, int secret); // writes secret 0 or 1 to the same buffers
  void (*call)(void *state);
  void *state, *workspace;
  size_t workspace_bytes;
} watched_call;

// The bytes that differ after calls on the two secrets, and how far the stack was used.
typedef struct traces {
  size_t on_stack, in_workspace, depth;
} traces;

// AddressSanitizer forbids a look at the stack, so under it only the workspace is watched.
bool can_watch_the_stack(void);

traces traces_of(watched_call c);

#endif
