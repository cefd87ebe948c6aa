#ifndef GABIDULIN_TEST_HARNESS_H
#define GABIDULIN_TEST_HARNESS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// A false condition fails the running test, with a printf message.
#define EXPECT(condition, ...) expect((condition), #condition, __VA_ARGS__)
bool expect(bool holds, const char *condition, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// NOLINTBEGIN(bugprone-macro-parentheses): `type` and `item` make a declaration.
#define EACH(type, item, array) \
  for (const type *item = (array); (item) < (array) + sizeof(array) / sizeof *(array); (item)++)
// NOLINTEND(bugprone-macro-parentheses)

#define RUN(test) (test(), end_test(#test))
void end_test(const char *name);

// Prints the closing line, and returns the exit status.
int end_tests(void);

// Whether tests should do less, because they run emulated or sanitized.
bool is_brief(void);

// One fixed sequence for each program.
uint64_t next_random(void);

// Zeroed memory of exactly this size; never NULL.
void *allocate(size_t bytes) __attribute__((returns_nonnull));

#endif
