// What a call in constant time does with the secrets that it has handled.
#ifndef GABIDULIN_WIPE_H
#define GABIDULIN_WIPE_H

#include <stddef.h>

// Writes zeros that no optimizer takes away.
void wipe(void *memory, size_t bytes);

// Wipes the stack below its caller's frame, as far as any call of the library reaches. So the
// caller must leave all work on secrets to a function that is not inlined.
void wipe_stack(void);

#endif
