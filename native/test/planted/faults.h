// Faults that the linker plants between the library's objects, as a bad compiler might.
#ifndef GABIDULIN_TEST_FAULTS_H
#define GABIDULIN_TEST_FAULTS_H

#include "core.h"
#include "rows/rows.h"

typedef enum symptom {
  WRONG_CODEWORD,
  WRONG_MESSAGE,
  WRONG_RANK,
  WRONG_WITH_LOCATIONS,
  WRONG_ON_PAIRS,
  SYMPTOMS,          // those that any plan meets
  WRONG_IN_FAMILIES, // plus a task
} symptom;

// From now on the kernel gets one bit wrong, in its last lane, in fields of at least `least_bits`.
// NULL stands for every kernel.
void plant_in_words(const kernel *victim, symptom what, int least_bits);

// From now on the rows' kernel of this name gets one bit wrong, in steps of this kind.
void plant_in_rows(const char *victim, rows_kind kind);

#endif
