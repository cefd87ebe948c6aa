// What the kernel on rows is given: one block of words, each with its own points, and a task.
#ifndef GABIDULIN_JOB_H
#define GABIDULIN_JOB_H

#include "compiler.h"
#include "core.h"

// FamilyTask.java has the same order.
typedef enum task {
  DECODE_PAIRS, // also `order` interleaved words whose errors share their values
  ENCODE_PAIRS, // polynomials to their values
  DECODE_SHARED_LOCATIONS,
  DECODE_TWISTED,
  ENCODE_TWISTED,
  INTERPOLATE_MV, // `pairs` received vectors to the least row
  ENCODE_MV,
  FIND_RANKS, // of words of `pairs` entries
  TASKS
} task;

enum { MOST_ROWS = 65, MOST_RANK = 254 };

typedef struct job {
  task task;
  int k;
  int pairs;  // the points of a word
  int order;  // L, so that there are L + 1 rows: 1, an interleaved code's u, or an MV list's size
  int values; // known values a, each of which stands for the pair (0, a)
  int turns;  // twisted: f_k is eta sigma^turns(f_0). MV: the conjugates of each vector
  int terms;  // MV: the coefficients that are written of each polynomial
  bool known_are_error; // whether they count in the rank, as an augmented word's tail does
  bool as_polynomial;   // whether a systematic code's message is written as f all the same

  // Each array has one packed item for each lane.
  const uint8_t *x;
  const uint8_t *in;    // words or messages
  const uint8_t *known; // the known values; for a twisted code, eta and an element of trace 1
  uint8_t *out;
  int8_t *ranks;  // or NULL
  uint8_t *trace; // NULL, or where each lane's discrepancies go, `trace_step` bytes on each step
  size_t trace_step;
} job;

static inline bool is_encoding(const job *j) {
  return j->task == ENCODE_PAIRS || j->task == ENCODE_TWISTED || j->task == ENCODE_MV;
}

static inline bool is_twisted(const job *j) {
  return j->task == DECODE_TWISTED || j->task == ENCODE_TWISTED;
}

static inline bool has_ranks(const job *j) { return !is_encoding(j) && j->task != INTERPOLATE_MV; }

// The elements of a word; and of a message, or what stands in its place.
static inline int word_entries(const job *j) {
  return j->pairs * (j->order + (j->task == INTERPOLATE_MV || j->task == ENCODE_MV));
}

static inline int message_entries(const job *j) {
  if (j->task == INTERPOLATE_MV) return (j->order + 1) * j->terms;
  if (j->task == FIND_RANKS) return 0;
  return j->task == ENCODE_MV ? j->k : j->order * j->k;
}

// The elements of one lane's `in`, `out` and `known`.
static inline int input_entries(const job *j) {
  return is_encoding(j) ? message_entries(j) : word_entries(j);
}

static inline int output_entries(const job *j) {
  return is_encoding(j) ? word_entries(j) : message_entries(j);
}

static inline int known_entries(const job *j) { return is_twisted(j) ? 2 : j->values; }

// The steps of its interpolation.
static inline int steps_of(const job *j) {
  if (is_encoding(j)) return 0;
  if (j->task == INTERPOLATE_MV) return j->pairs * j->turns;
  return j->task == DECODE_PAIRS ? j->values + j->order * j->pairs : j->pairs;
}

static inline int weight_of(const job *j, int place) {
  if (j->task == DECODE_PAIRS) return place == j->order ? j->k - 1 : 0;
  if (j->task == DECODE_SHARED_LOCATIONS) return place ? j->k - 1 : 0;
  return place * (j->task == DECODE_TWISTED ? j->k : j->k - 1);
}

// The highest rank that can succeed. The first row's degree never passes the rank of the points.
static inline int highest_rank(const job *j, int m) {
  if (j->task == FIND_RANKS) return min(m, j->pairs);
  int shared = (j->order * (j->pairs - j->k) + j->values) / (j->order + 1);
  return max(0, min(shared, min(m, j->pairs) - j->k));
}

// A message depends only on the k lowest coefficients of each polynomial. The higher ones confirm
// it, and so does the rank of its error, which is cheaper if k is small.
static inline bool confirms_by_rank(const job *j, int m) {
  return j->task == DECODE_SHARED_LOCATIONS ||
         (j->task == DECODE_PAIRS && j->order == 1 && highest_rank(j, m) >= 4 * j->k);
}

// The coefficients that a row keeps in a place. Higher ones never reach a successful result.
static inline int kept_terms(const job *j, int m, int place) {
  if (confirms_by_rank(j, m) || j->task == FIND_RANKS) return j->k;
  int terms = j->task == INTERPOLATE_MV ? j->terms
                                        : highest_rank(j, m) + j->k + (j->task == DECODE_TWISTED);
  return max(1, terms - weight_of(j, place));
}

#endif
