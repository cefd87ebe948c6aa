#ifndef GABIDULIN_CHECK_ROWS_H
#define GABIDULIN_CHECK_ROWS_H

#include <stdbool.h>

#include "rows/rows.h"

// Runs each kind of step on a path that the CPU has, and compares the results with known ones.
bool rows_path_passes(int path);

#endif
