#define _POSIX_C_SOURCE 200809L
#include "traces.h"

#include <pthread.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "harness.h"

enum { STACK_BYTES = 1 << 19, PAINT = 0xa5 };

// None of this may lie in a register, which the call would save on the stack.
static watched_call watched;
static uint8_t *stack, *stacks[2], *workspaces[2];
static volatile size_t below;
static volatile int secret;

bool can_watch_the_stack(void) {
#ifdef __has_feature
  if (__has_feature(address_sanitizer)) return false;
#endif
#ifdef __SANITIZE_ADDRESS__
  return false;
#else
  return true;
#endif
}

// The two loops call nothing, so that they leave the stack below their own frame alone.
__attribute__((noinline)) static void call_once(void) {
  volatile uint8_t *bytes = stack;
  for (size_t i = 0; i < below; i++) bytes[i] = PAINT;
  watched.call(watched.state);
  for (size_t i = 0; i < below; i++) stacks[secret][i] = bytes[i];
}

// The first round lets the dynamic linker do its work.
static void *call_on_each_secret(void *unused) {
  enum { OWN_FRAMES = 256 };
  below = can_watch_the_stack() ? (uint8_t *)__builtin_frame_address(0) - OWN_FRAMES - stack : 0;
  static volatile int round;
  for (round = 0; round < 3; round++) {
    secret = round % 2;
    watched.prepare(watched.state, secret);
    memset(watched.workspace, PAINT, watched.workspace_bytes);
    call_once();
    memcpy(workspaces[secret], watched.workspace, watched.workspace_bytes);
  }
  return unused;
}

static size_t differences(uint8_t *const copies[2], size_t bytes) {
  size_t count = 0;
  for (size_t i = 0; i < bytes; i++) count += copies[0][i] != copies[1][i];
  return count;
}

traces traces_of(watched_call c) {
  watched = c;
  stack = aligned_alloc(1 << 16, STACK_BYTES);
  for (int i = 0; i < 2; i++) {
    stacks[i] = allocate(STACK_BYTES);
    workspaces[i] = allocate(c.workspace_bytes);
  }
  pthread_attr_t attributes;
  pthread_t thread;
  if (pthread_attr_init(&attributes) || pthread_attr_setstack(&attributes, stack, STACK_BYTES) ||
      pthread_create(&thread, &attributes, call_on_each_secret, NULL) ||
      pthread_join(thread, NULL)) {
    abort();
  }
  pthread_attr_destroy(&attributes);
  traces found = {differences(stacks, below), differences(workspaces, c.workspace_bytes), below};
  while (found.depth > 0 && stacks[0][below - found.depth] == PAINT) found.depth--;
  for (int i = 0; i < 2; i++) {
    free(stacks[i]);
    free(workspaces[i]);
  }
  free(stack);
  return found;
}
