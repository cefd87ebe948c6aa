// The calls that take no gabidulin_batch, and the checks of their buffers.
#include "arguments.h"
#include "blocks.h"
#include "cpu.h"
#include "staging.h"

// The buffers of a plain call. Encoding has no ranks.
typedef struct call {
  const uint8_t *in;
  uint8_t *out;
  int8_t *ranks;
  size_t in_bytes, out_bytes; // of one word or message
  size_t count;
  void *workspace;
} call;

INLINE bool are_apart(call c, size_t workspace_bytes) {
  const void *start[] = {c.in, c.out, c.workspace, c.ranks};
  size_t bytes[] = {c.count * c.in_bytes, c.count * c.out_bytes, workspace_bytes, c.count};
  bool apart = true;
  UNROLL for (int i = 1; i < 4; i++) {
    UNROLL for (int j = 0; j < i; j++) {
      if (start[i]) apart &= !overlap(start[i], bytes[i], start[j], bytes[j]);
    }
  }
  return apart;
}

INLINE gabidulin_status check(const gabidulin_plan *plan, call c, int entries,
                              size_t workspace_bytes) {
  size_t longest;
  if (!c.in || !c.out || !c.workspace ||
      __builtin_mul_overflow(c.count, 2 * (plan->size.n + plan->tail) * plan->size.bytes,
                             &longest) ||
      !are_apart(c, workspace_bytes)) {
    return GABIDULIN_BAD_ARGUMENT;
  }
  return has_spare_bits(&plan->size, c.in, c.count * entries) ? GABIDULIN_SPARE_BITS : GABIDULIN_OK;
}

GABIDULIN_EXPORT size_t gabidulin_workspace_size(const gabidulin_plan *plan) {
  if (!plan) return 0;
  return decodes_on_pairs(plan) ? pairs_workspace_size(plan, SIZE_MAX) : plan->workspace;
}

static gabidulin_status check_points(const gabidulin_plan *plan, const uint8_t *points, call c,
                                     size_t workspace_bytes) {
  c.in = points;
  c.in_bytes = plan->size.n * plan->size.bytes;
  return check(plan, c, plan->size.n, workspace_bytes);
}

NOINLINE gabidulin_status check_and_encode(const gabidulin_plan *plan, const uint8_t *points,
                                           call c) {
  bool is_staged = IS_SMALL || plan->is_on_rows || points;
  size_t workspace_bytes = is_staged ? pairs_workspace_size(plan, c.count) : plan->workspace;
  gabidulin_status status = check(plan, c, plan->size.k, workspace_bytes);
  if (!status && points) status = check_points(plan, points, c, workspace_bytes);
  if (status) return status;
  if (is_staged) {
    encode_staged(plan, points, c.in, c.count, c.out, c.workspace);
  } else {
    encode_checked(plan, c.in, c.count, c.out, c.workspace);
  }
  return GABIDULIN_OK;
}

static gabidulin_status encode(const gabidulin_plan *plan, const uint8_t *points,
                               const uint8_t *messages, size_t count, uint8_t *words,
                               void *workspace) {
  if (count == 0) return GABIDULIN_OK;
  const sizes *size = &plan->size;
  size_t word_bytes = (size->n + plan->tail) * size->bytes;
  call c = {messages, words, NULL, size->k * size->bytes, word_bytes, count, workspace};
  gabidulin_status status = check_and_encode(plan, points, c);
  forget_secrets(plan);
  return status;
}

GABIDULIN_EXPORT gabidulin_status gabidulin_encode(const gabidulin_plan *plan,
                                                   const uint8_t *messages, size_t count,
                                                   uint8_t *words, void *workspace) {
  return plan ? encode(plan, NULL, messages, count, words, workspace) : GABIDULIN_BAD_ARGUMENT;
}

GABIDULIN_EXPORT gabidulin_status gabidulin_encode_with_points(const gabidulin_plan *plan,
                                                               const uint8_t *points,
                                                               const uint8_t *messages,
                                                               size_t count, uint8_t *words,
                                                               void *workspace) {
  if (!plan || (!points && count > 0)) return GABIDULIN_BAD_ARGUMENT;
  if (!decodes_on_pairs(plan)) return GABIDULIN_UNSUPPORTED_BATCH;
  return encode(plan, points, messages, count, words, workspace);
}

NOINLINE gabidulin_status check_and_decode(const gabidulin_plan *plan, const call *c) {
  gabidulin_status status = check(plan, *c, plan->size.n, plan->workspace);
  if (!status) decode_plain(plan, c->in, c->count, c->out, c->ranks, c->workspace);
  return status;
}

GABIDULIN_EXPORT gabidulin_status gabidulin_decode(const gabidulin_plan *plan, const uint8_t *words,
                                                   size_t count, uint8_t *messages, int8_t *ranks,
                                                   void *workspace) {
  if (!plan || (!ranks && count > 0)) return GABIDULIN_BAD_ARGUMENT;
  if (count == 0) return GABIDULIN_OK;
  if (decodes_on_pairs(plan)) {
    gabidulin_batch batch = {
        .size = sizeof batch, .count = count, .words = words, .messages = messages, .ranks = ranks};
    return gabidulin_decode_batch(plan, &batch, workspace);
  }
  const sizes *size = &plan->size;
  call c = {words, messages, ranks, size->n * size->bytes, size->k * size->bytes, count, workspace};
  gabidulin_status status = check_and_decode(plan, &c);
  forget_secrets(plan);
  return status;
}

GABIDULIN_EXPORT const char *gabidulin_status_text(gabidulin_status status) {
  static const char *const TEXTS[] = {
      [GABIDULIN_OK] = "Success.",
      [GABIDULIN_BAD_ARGUMENT] =
          "A pointer is null, buffers overlap, an enum is unknown, or a struct's fields conflict.",
      [GABIDULIN_BAD_SIZE] =
          ("The sizes must satisfy 1 <= k <= n <= m, with at most 256 bits. With the option "
           "`extended`, n may exceed m."),
      [GABIDULIN_BAD_AUTOMORPHISM] = "s and m must have no common factor.",
      [GABIDULIN_BAD_MODULUS] = "The modulus must be irreducible, of degree e * m.",
      [GABIDULIN_DEPENDENT_POINTS] =
          ("The points are dependent over GF(q). With the option `extended`, only k need be "
           "independent: the first k, if the code is systematic."),
      [GABIDULIN_SPARE_BITS] = "An element has a bit set beyond the size of the field.",
      [GABIDULIN_UNSUPPORTED_CPU] = "The engine cannot run on this CPU within the cap.",
      [GABIDULIN_UNSUPPORTED_FIELD] = "The engine does not serve this field.",
      [GABIDULIN_OUT_OF_MEMORY] = "There is not enough memory.",
      [GABIDULIN_TOO_LARGE] =
          ("A word may have 1,024 pairs, known values, known locations or entries in its tail, and "
           "may allow a rank of 254."),
      [GABIDULIN_BAD_LOCATION] = "A known location has an entry outside GF(q).",
      [GABIDULIN_NOT_CONSTANT_TIME] =
          ("Known locations cannot be used in constant time. To decline it, leave out the option "
           "`constant_time` and set `variable_time`."),
      [GABIDULIN_UNSUPPORTED_BATCH] =
          ("Syndromes go with neither own points nor erasures, and a tail not with erasures. "
           "Encoding "
           "with own points needs a plan that has a tail or is extended."),
  };
  return (unsigned)status < sizeof TEXTS / sizeof *TEXTS ? TEXTS[status] : "Unknown status.";
}
