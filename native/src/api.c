// The plain calls, gabidulin_encode and gabidulin_decode, and the checks of their buffers.
#include "arguments.h"
#include "blocks.h"
#include "cpu.h"
#include "staging.h"

// The buffers of a plain call. Encoding has no ranks.
typedef struct call {
  const void *in, *out, *ranks;
  size_t in_bytes, out_bytes; // of one word or message
} call;

INLINE bool are_apart(const gabidulin_plan *plan, call b, size_t count, const void *workspace) {
  const void *start[] = {b.in, b.out, workspace, b.ranks};
  size_t bytes[] = {count * b.in_bytes, count * b.out_bytes, plan->workspace, count};
  bool apart = true;
  UNROLL for (int i = 1; i < 4; i++) {
    UNROLL for (int j = 0; j < i; j++) {
      if (start[i]) apart &= !overlap(start[i], bytes[i], start[j], bytes[j]);
    }
  }
  return apart;
}

INLINE gabidulin_status check(const gabidulin_plan *plan, call b, size_t count, int entries,
                              void *workspace) {
  size_t longest;
  if (!b.in || !b.out || !workspace ||
      __builtin_mul_overflow(count, 2 * (plan->size.n + plan->tail) * plan->size.bytes, &longest) ||
      !are_apart(plan, b, count, workspace)) {
    return GABIDULIN_BAD_ARGUMENT;
  }
  return has_spare_bits(&plan->size, b.in, count * entries) ? GABIDULIN_SPARE_BITS : GABIDULIN_OK;
}

GABIDULIN_EXPORT size_t gabidulin_workspace_size(const gabidulin_plan *plan) {
  if (!plan) return 0;
  return plan->tail ? augmented_workspace_size(plan) : plan->workspace;
}

GABIDULIN_EXPORT gabidulin_status gabidulin_encode(const gabidulin_plan *plan,
                                                   const uint8_t *messages, size_t count,
                                                   uint8_t *words, void *workspace) {
  if (!plan) return GABIDULIN_BAD_ARGUMENT;
  if (count == 0) return GABIDULIN_OK;
  const sizes *size = &plan->size;
  call b = {messages, words, NULL, size->k * size->bytes, (size->n + plan->tail) * size->bytes};
  gabidulin_status status = check(plan, b, count, size->k, workspace);
  if (!status) encode_checked(plan, messages, count, words, workspace);
  return status;
}

GABIDULIN_EXPORT gabidulin_status gabidulin_decode(const gabidulin_plan *plan, const uint8_t *words,
                                                   size_t count, uint8_t *messages, int8_t *ranks,
                                                   void *workspace) {
  if (!plan || (!ranks && count > 0)) return GABIDULIN_BAD_ARGUMENT;
  if (count == 0) return GABIDULIN_OK;
  if (plan->tail) {
    gabidulin_batch augmented = {.size = sizeof augmented,
                                 .count = count,
                                 .words = words,
                                 .messages = messages,
                                 .ranks = ranks};
    return gabidulin_decode_batch(plan, &augmented, workspace);
  }
  const sizes *size = &plan->size;
  call b = {words, messages, ranks, size->n * size->bytes, size->k * size->bytes};
  gabidulin_status status = check(plan, b, count, size->n, workspace);
  if (!status) decode_plain(plan, words, count, messages, ranks, workspace);
  return status;
}

GABIDULIN_EXPORT const char *gabidulin_status_text(gabidulin_status status) {
  static const char *const TEXTS[] = {
      [GABIDULIN_OK] = "Success.",
      [GABIDULIN_BAD_ARGUMENT] =
          "A pointer is null, buffers overlap, an enum is unknown, or a struct's fields conflict.",
      [GABIDULIN_BAD_SIZE] = "The sizes must satisfy 1 <= k <= n <= m, with at most 256 bits.",
      [GABIDULIN_BAD_AUTOMORPHISM] = "s and m must have no common factor.",
      [GABIDULIN_BAD_MODULUS] = "The modulus must be irreducible, of degree e * m.",
      [GABIDULIN_DEPENDENT_POINTS] = "The points are dependent over GF(q).",
      [GABIDULIN_SPARE_BITS] = "An element has a bit set beyond the size of the field.",
      [GABIDULIN_UNSUPPORTED_CPU] = "The engine cannot run on this CPU within the cap.",
      [GABIDULIN_UNSUPPORTED_FIELD] = "The engine does not serve this field.",
      [GABIDULIN_OUT_OF_MEMORY] = "There is not enough memory.",
      [GABIDULIN_TOO_LARGE] =
          ("A word may have 1,024 pairs, known values, known locations or entries in its tail, and "
           "may allow a rank of 127."),
      [GABIDULIN_BAD_LOCATION] = "A known location has an entry outside GF(q).",
      [GABIDULIN_NOT_CONSTANT_TIME] = "Known locations cannot be used in constant time.",
  };
  return (unsigned)status < sizeof TEXTS / sizeof *TEXTS ? TEXTS[status] : "Unknown status.";
}
