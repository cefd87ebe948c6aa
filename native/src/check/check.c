#include "check/check.h"

#include "check/jobs.h"
#include "compiler.h"
#include "cost.h"
#include "cpu.h"
#include "plan/bases.h"

// A core whose known words would take more cycles than this, some 0.3 ms, is checked
// through a short code instead.
static const double AFFORDABLE_CYCLES = 1e6;

// The same field and sigma, with the default points.
static code shortened(const code *c, int length, int checks, bool systematic, arena *scratch) {
  code brief = *c;
  sizes *size = &brief.size;
  size->n = min(size->m, length);
  size->k = max(1, size->n - checks);
  size->radius = (size->n - size->k) / 2;
  size->systematic = systematic;
  code_complete(&brief, NULL, scratch);
  return brief;
}

static bool passes_on(const code *c, const variant *v, const builder *b, bool butterflies,
                      arena *scratch) {
  butterfly_use use = {butterflies, butterflies && !c->size.systematic};
  core made = builder_core(builder_for(c, b), v->kernel, use);
  return answers_rightly(&made, answers_new(c, scratch), scratch);
}

// 24 bits have an odd part and three factors of 2, and so use every stage of the butterflies. So do
// 88, and of such sizes above one limb theirs is the modulus that is quickest to find.
static code small_field_for(const variant *v) {
  int bits = min(v->most_bits, max(v->least_bits, v->least_bits > 64 ? 88 : 24));
  code c = {.size = {.bits = bits, .bytes = (bits + 7) / 8, .m = bits, .twist = 1}};
  // Above one limb, the kernels' own modulus spares them the search for a root of it.
  bool is_montgomery = bits > 64 && v->kernel->arithmetic == CARRYLESS_LIMBS;
  element tail = is_montgomery ? first_two_limb_tail(bits) : element_of(1);
  do {
    c.field = field_make(bits, tail);
    tail.limb[0] += 2;
  } while (!field_is_irreducible(&c.field));
  return c;
}

static bool passes_in_a_small_field(const variant *v, arena *scratch) {
  code base = small_field_for(v);
  code plain = shortened(&base, 8, 4, false, scratch);
  code systematic = shortened(&base, 7, 4, true, scratch);
  code low_rate = shortened(&base, 9, 8, false, scratch); // Gauss confirms its messages
  builder *b = builder_new(&plain, v->kernel->arithmetic, scratch, scratch);
  core made = builder_core(builder_for(&plain, b), v->kernel, (butterfly_use){0});
  if (!pairs_answer_rightly(&plain, &made, scratch)) return false;
  if (IS_SMALL) return true;
  return families_answer_rightly(&plain, &made, scratch) &&
         passes_on(&plain, v, b, allows_butterflies(v, &plain.size), scratch) &&
         passes_on(&systematic, v, b, false, scratch) && passes_on(&low_rate, v, b, false, scratch);
}

// Checks a kernel without a plan, once.
static bool kernel_passes(const variant *v, arena *scratch) {
  verdict *known = verdict_on(v);
  if (!*known) *known |= passes_in_a_small_field(v, scratch) ? PASSED : FAILED;
  return *known == PASSED;
}

static bool is_affordable(const variant *v, sizes size) {
  // Longer words take a millisecond to make, and more to bring their constants into the cache.
  enum { MOST_WORD_BYTES = 2048 };
  if (size.n * size.bytes > MOST_WORD_BYTES) return false;
  size.radius = min(size.radius, HIGHEST_KNOWN_RANK);
  return estimate_cost(v, &size).cycles * blocks_of_answers(v->kernel) <= AFFORDABLE_CYCLES;
}

// Butterflies cost the same however short the code is, so they are tried in a small field.
static bool examine(examination *e, const variant *v, const core *made, const builder *b) {
  if (is_affordable(v, made->size)) {
    if (!e->answers) e->answers = answers_new(e->code, e->scratch);
    return answers_rightly(made, e->answers, e->scratch);
  }
  if (!e->brief) {
    e->brief = arena_array(e->scratch, 1, sizeof *e->brief);
    *e->brief = shortened(e->code, 3, 2, made->size.systematic, e->scratch);
  }
  return passes_on(e->brief, v, b, false, e->scratch) && kernel_passes(v, e->scratch);
}

// Only a plan that works on rows alone serves the other families.
static bool passes_its_own_check(examination *e, const variant *v, const core *made,
                                 const builder *b) {
  if (IS_SMALL) return true;
  return e->code->is_on_rows ? families_answer_rightly(e->code, made, e->scratch)
                             : examine(e, v, made, b);
}

bool core_passes(examination *e, const variant *v, const core *made, const builder *b) {
  bool passes =
      passes_its_own_check(e, v, made, b) && pairs_answer_rightly(e->code, made, e->scratch);
  if (!passes) *verdict_on(v) |= FAILED;
  return passes;
}

static const char *why_kernel_fails(const variant *v, arena *scratch) {
  jmp_buf out_of_memory;
  scratch->out_of_memory = &out_of_memory;
  const char *reason;
  if (setjmp(out_of_memory) == 0) {
    reason = kernel_passes(v, scratch) ? NULL : FAILED_ITS_CHECK;
  } else {
    reason = "there is not enough memory to check it";
  }
  scratch->out_of_memory = NULL;
  return reason;
}

static const char *why_variant_fails(const variant *v) {
  arena scratch = {0};
  const char *reason = why_kernel_fails(v, &scratch);
  arena_free(&scratch);
  return reason;
}

GABIDULIN_EXPORT const char *gabidulin_why_unavailable(gabidulin_engine engine, gabidulin_isa isa) {
  return why_no_variant(engine, isa, why_variant_fails);
}
