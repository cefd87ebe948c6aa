// Loads the shared library as a binding does, and repairs one word with it.
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gabidulin.h"

#define FIND(name) ((__typeof__(name) *)dlsym(library, #name))

int main(int argc, char **argv) {
  void *library = argc == 2 ? dlopen(argv[1], RTLD_NOW) : NULL;
  if (!library) return fprintf(stderr, "%s\n", argc == 2 ? dlerror() : "usage: loading FILE"), 1;
  gabidulin_code code = {1, 8, 8, 4, 1, 0, (const uint8_t[]){0x1d, 0x01}, NULL};
  gabidulin_plan *plan;
  if (FIND(gabidulin_plan_create)(&code, 0, 0, &plan) != GABIDULIN_OK) return 1;
  void *workspace = malloc(FIND(gabidulin_workspace_size)(plan));
  uint8_t sent[4] = {1, 2, 3, 4}, word[8] = {0}, message[4] = {0};
  int8_t rank = 0;
  FIND(gabidulin_encode)(plan, sent, 1, word, workspace);
  word[3] ^= 0x5a;
  FIND(gabidulin_decode)(plan, word, 1, message, &rank, workspace);
  free(workspace);
  FIND(gabidulin_plan_free)(plan);
  return rank != 1 || memcmp(message, sent, sizeof sent) != 0;
}
