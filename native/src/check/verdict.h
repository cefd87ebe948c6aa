// What this process knows of a kernel. Threads that race to check one each do the same work.
#ifndef GABIDULIN_VERDICT_H
#define GABIDULIN_VERDICT_H

#include <stdatomic.h>

// A verdict is a set of these, which only grows.
enum { PASSED = 1, FAILED = 2 };
typedef atomic_int verdict;

#define FAILED_ITS_CHECK "it failed its known-answer check, so this build is faulty on this CPU"

#endif
