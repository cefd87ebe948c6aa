#include "dispatch.h"

#include "cpu.h"

extern const kernel NORMAL_PORTABLE, NORMAL_AVX2, NORMAL_AVX512, NORMAL_NEON;
extern const kernel POLYNOMIAL_PORTABLE, POLYNOMIAL_AVX2, POLYNOMIAL_AVX512, POLYNOMIAL_NEON;
extern const kernel NORMAL8_AVX2, NORMAL8_AVX512, NORMAL8_NEON;
extern const kernel POLYNOMIAL16_AVX2, POLYNOMIAL16_AVX512, POLYNOMIAL16_NEON;
extern const kernel TOWER8_AVX2GFNI, TOWER16_AVX2GFNI, TOWER_AVX2GFNI;
extern const kernel TOWER8_AVX512GFNI, TOWER16_AVX512GFNI, TOWER_AVX512GFNI;
extern const kernel TOWER32_AVX2GFNI, TOWER64_AVX2GFNI, TOWER32_AVX512GFNI, TOWER64_AVX512GFNI;
extern const kernel FEW8_AVX2GFNI, FEW16_AVX2GFNI;
extern const kernel LOGARITHMS_PORTABLE, LIMBS_PORTABLE, LIMB_AVX2PCLMUL, LIMBS_AVX2PCLMUL;
extern const kernel LIMB_AVX2VPCLMUL, PAIRS_AVX2VPCLMUL, LIMBS_AVX2VPCLMUL, LIMBS_AVX512VPCLMUL;
extern const kernel SPARSE_AVX2VPCLMUL, SPARSE64_AVX2VPCLMUL, SPARSE127_AVX2VPCLMUL;
extern const kernel SPARSE_AVX512VPCLMUL, SPARSE64_AVX512VPCLMUL, SPARSE127_AVX512VPCLMUL;
extern const kernel QUADS_AVX512VPCLMUL, WORD_NEONPMULL, LIMBS_NEONPMULL;

#define ON(engine, isa, needs) GABIDULIN_ENGINE_##engine, GABIDULIN_ISA_##isa, (needs)
enum { SMALL = 8, TOWER = 8 * MAX_TOWER_BYTES, WIDE_CLMUL = CPU_PCLMUL | CPU_VPCLMUL };

// Within an engine, the best come first.
static const variant VARIANTS[] = {
#ifdef GABIDULIN_SMALL
#ifdef GABIDULIN_X86
    {&PAIRS_AVX2VPCLMUL, ON(CLMUL, AVX2, CPU_AVX2 | WIDE_CLMUL), 1, MAX_BITS, 1},
    {&LIMBS_AVX2PCLMUL, ON(CLMUL, AVX2, CPU_AVX2 | CPU_PCLMUL), 1, MAX_BITS, 1},
#endif
#ifdef GABIDULIN_NEON
    {&WORD_NEONPMULL, ON(CLMUL, NEON, CPU_NEON | CPU_PMULL), 1, MAX_BITS, 1},
#endif
#else
    {&LOGARITHMS_PORTABLE, ON(CLMUL, PORTABLE, 0), 1, MAX_LOG_BITS, 1},
#ifdef GABIDULIN_X86
    {IF_GFNI(&TOWER8_AVX512GFNI), ON(GFNI, AVX512, CPU_AVX512 | CPU_GFNI), 8, 8, 1},
    {IF_GFNI(&TOWER16_AVX512GFNI), ON(GFNI, AVX512, CPU_AVX512 | CPU_GFNI), 16, 16, 1},
    {IF_GFNI(&TOWER32_AVX512GFNI), ON(GFNI, AVX512, CPU_AVX512 | CPU_GFNI), 32, 32, 1},
    {IF_GFNI(&TOWER64_AVX512GFNI), ON(GFNI, AVX512, CPU_AVX512 | CPU_GFNI), 64, 64, 1},
    {IF_GFNI(&TOWER_AVX512GFNI), ON(GFNI, AVX512, CPU_AVX512 | CPU_GFNI), 24, TOWER, 1},
    {IF_GFNI(&TOWER8_AVX2GFNI), ON(GFNI, AVX2, CPU_AVX2 | CPU_GFNI), 8, 8, 1},
    {IF_GFNI(&TOWER16_AVX2GFNI), ON(GFNI, AVX2, CPU_AVX2 | CPU_GFNI), 16, 16, 1},
    {IF_GFNI(&TOWER32_AVX2GFNI), ON(GFNI, AVX2, CPU_AVX2 | CPU_GFNI), 32, 32, 1},
    {IF_GFNI(&TOWER64_AVX2GFNI), ON(GFNI, AVX2, CPU_AVX2 | CPU_GFNI), 64, 64, 1},
    {IF_GFNI(&TOWER_AVX2GFNI), ON(GFNI, AVX2, CPU_AVX2 | CPU_GFNI), 24, TOWER, 1},
    {IF_GFNI(&FEW8_AVX2GFNI), ON(GFNI, AVX2, CPU_AVX2 | CPU_GFNI), 8, 8, 1},
    {IF_GFNI(&FEW16_AVX2GFNI), ON(GFNI, AVX2, CPU_AVX2 | CPU_GFNI), 16, 16, 1},
    {&SPARSE_AVX512VPCLMUL, ON(CLMUL, AVX512, CPU_AVX512 | WIDE_CLMUL), 33, 63, 24},
    {&SPARSE64_AVX512VPCLMUL, ON(CLMUL, AVX512, CPU_AVX512 | WIDE_CLMUL), 64, 64, 24},
    {&SPARSE127_AVX512VPCLMUL, ON(CLMUL, AVX512, CPU_AVX512 | WIDE_CLMUL), 127, 127, 1},
    {&LIMBS_AVX512VPCLMUL, ON(CLMUL, AVX512, CPU_AVX512 | WIDE_CLMUL), 1, MAX_BITS, 1},
    {&QUADS_AVX512VPCLMUL, ON(CLMUL, AVX512, CPU_AVX512 | WIDE_CLMUL), 65, MAX_BITS, 32},
    {&SPARSE_AVX2VPCLMUL, ON(CLMUL, AVX2, CPU_AVX2 | WIDE_CLMUL), 33, 63, 24},
    {&SPARSE64_AVX2VPCLMUL, ON(CLMUL, AVX2, CPU_AVX2 | WIDE_CLMUL), 64, 64, 24},
    {&SPARSE127_AVX2VPCLMUL, ON(CLMUL, AVX2, CPU_AVX2 | WIDE_CLMUL), 127, 127, 1},
    {&LIMBS_AVX2VPCLMUL, ON(CLMUL, AVX2, CPU_AVX2 | WIDE_CLMUL), 1, MAX_BITS, 1},
    {&LIMB_AVX2VPCLMUL, ON(CLMUL, AVX2, CPU_AVX2 | WIDE_CLMUL), 1, 64, 12},
    {&PAIRS_AVX2VPCLMUL, ON(CLMUL, AVX2, CPU_AVX2 | WIDE_CLMUL), 65, MAX_BITS, 16},
    {&LIMB_AVX2PCLMUL, ON(CLMUL, AVX2, CPU_AVX2 | CPU_PCLMUL), 1, 64, 1},
    {&LIMBS_AVX2PCLMUL, ON(CLMUL, AVX2, CPU_AVX2 | CPU_PCLMUL), 65, MAX_BITS, 1},
    {&NORMAL8_AVX512, ON(BITSLICED, AVX512, CPU_AVX512), 8, 8, 1},
    {&POLYNOMIAL16_AVX512, ON(BITSLICED, AVX512, CPU_AVX512), 13, 16, 1},
    {&NORMAL_AVX512, ON(BITSLICED, AVX512, CPU_AVX512), 1, SMALL, 1},
    {&POLYNOMIAL_AVX512, ON(BITSLICED, AVX512, CPU_AVX512), SMALL + 1, MAX_BITS, 1},
    {&NORMAL8_AVX2, ON(BITSLICED, AVX2, CPU_AVX2), 8, 8, 1},
    {&POLYNOMIAL16_AVX2, ON(BITSLICED, AVX2, CPU_AVX2), 13, 16, 1},
    {&NORMAL_AVX2, ON(BITSLICED, AVX2, CPU_AVX2), 1, SMALL, 1},
    {&POLYNOMIAL_AVX2, ON(BITSLICED, AVX2, CPU_AVX2), SMALL + 1, MAX_BITS, 1},
    {&NORMAL8_AVX512, ON(NORMAL, AVX512, CPU_AVX512), 8, 8, 1},
    {&NORMAL_AVX512, ON(NORMAL, AVX512, CPU_AVX512), 1, MAX_BITS, 1},
    {&NORMAL8_AVX2, ON(NORMAL, AVX2, CPU_AVX2), 8, 8, 1},
    {&NORMAL_AVX2, ON(NORMAL, AVX2, CPU_AVX2), 1, MAX_BITS, 1},
#endif
#ifdef GABIDULIN_NEON
    {&LIMBS_NEONPMULL, ON(CLMUL, NEON, CPU_NEON | CPU_PMULL), 1, MAX_BITS, 1},
    {&WORD_NEONPMULL, ON(CLMUL, NEON, CPU_NEON | CPU_PMULL), 1, MAX_BITS, 1},
    {&NORMAL8_NEON, ON(BITSLICED, NEON, CPU_NEON), 8, 8, 1},
    {&POLYNOMIAL16_NEON, ON(BITSLICED, NEON, CPU_NEON), 13, 16, 1},
    {&NORMAL_NEON, ON(BITSLICED, NEON, CPU_NEON), 1, SMALL, 1},
    {&POLYNOMIAL_NEON, ON(BITSLICED, NEON, CPU_NEON), SMALL + 1, MAX_BITS, 1},
    {&NORMAL8_NEON, ON(NORMAL, NEON, CPU_NEON), 8, 8, 1},
    {&NORMAL_NEON, ON(NORMAL, NEON, CPU_NEON), 1, MAX_BITS, 1},
#endif
    {&NORMAL_PORTABLE, ON(BITSLICED, PORTABLE, 0), 1, SMALL, 1},
    {&POLYNOMIAL_PORTABLE, ON(BITSLICED, PORTABLE, 0), SMALL + 1, MAX_BITS, 1},
    {&NORMAL_PORTABLE, ON(NORMAL, PORTABLE, 0), 1, MAX_BITS, 1},
#endif
    {&LIMBS_PORTABLE, ON(CLMUL, PORTABLE, 0), 1, MAX_BITS, 1},
};
enum { VARIANT_COUNT = sizeof VARIANTS / sizeof *VARIANTS };

static verdict verdicts[VARIANT_COUNT];

verdict *verdict_on(const variant *v) { return &verdicts[v - VARIANTS]; }

static bool are_siblings(const variant *a, const variant *b) {
  return a->engine == b->engine && a->isa == b->isa;
}

static bool is_usable(const variant *v) {
  for (int i = 0; i < VARIANT_COUNT; i++) {
    if (verdicts[i] & FAILED && are_siblings(v, &VARIANTS[i])) return false;
  }
  return !cpu_lack(v->needs);
}

static bool is_known(gabidulin_engine engine, gabidulin_isa isa) {
  return (unsigned)engine <= GABIDULIN_ENGINE_NORMAL && (unsigned)isa <= GABIDULIN_ISA_NEON;
}

static bool belongs_to(const variant *v, gabidulin_engine engine) {
  return engine == GABIDULIN_ENGINE_AUTO || v->engine == engine;
}

static bool is_within(gabidulin_isa isa, gabidulin_isa cap) {
  return cap == GABIDULIN_ISA_BEST || isa == cap || isa == GABIDULIN_ISA_PORTABLE ||
         (isa == GABIDULIN_ISA_AVX2 && cap == GABIDULIN_ISA_AVX512);
}

static bool serves(const variant *v, const sizes *size) {
  int bits = size->bits;
  // In constant time, a change of basis for one limb costs more than the sparse modulus saves.
  if (size->constant_time && v->kernel->arithmetic == SPARSE_LIMBS && bits <= 64) return false;
  return size->n >= v->least_length && v->least_bits <= bits && bits <= v->most_bits &&
         (v->engine != GABIDULIN_ENGINE_GFNI || bits % 8 == 0);
}

static bool is_for_few_words(const variant *v) {
  return v->kernel->lanes == 1 || (v->kernel->lanes == 32 && v->most_bits <= 16);
}

// In the smallest fields `bitsliced` and `normal` have the same kernels.
static bool do_the_same_job(const variant *a, const variant *b) {
  if (a->kernel->arithmetic == NORMAL_BITS && b->kernel->arithmetic == NORMAL_BITS) return true;
  return a->engine == b->engine && is_for_few_words(a) == is_for_few_words(b);
}

gabidulin_status find_candidates(const variant *found[MAX_CANDIDATES], int *count,
                                 gabidulin_engine engine, gabidulin_isa cap, const sizes *size) {
  if (!is_known(engine, cap)) return GABIDULIN_BAD_ARGUMENT;
  gabidulin_status failure = GABIDULIN_UNSUPPORTED_CPU;
  *count = 0;
  for (const variant *v = VARIANTS; v < VARIANTS + VARIANT_COUNT; v++) {
    if (!belongs_to(v, engine) || !is_within(v->isa, cap) || !is_usable(v)) continue;
    failure = GABIDULIN_UNSUPPORTED_FIELD;
    // Tables are quickest for one word, but `clmul` by name means the carry-less kernels, and
    // constant time allows no table that the data index.
    bool is_stand_in = v->kernel->arithmetic == LOGARITHMS &&
                       (engine != GABIDULIN_ENGINE_AUTO || size->constant_time);
    bool wanted = serves(v, size) && !is_stand_in;
    for (int i = 0; i < *count; i++) wanted &= !do_the_same_job(found[i], v);
    if (wanted) found[(*count)++] = v;
  }
  return *count ? GABIDULIN_OK : failure;
}

// The variants of one engine on one instruction set stand or fall together.
static const char *why_any_fails(const variant *v, const char *(*why_fails)(const variant *v)) {
  for (const variant *other = VARIANTS; other < VARIANTS + VARIANT_COUNT; other++) {
    const char *reason =
        are_siblings(v, other) && !cpu_lack(other->needs) ? why_fails(other) : NULL;
    if (reason) return reason;
  }
  return NULL;
}

const char *why_no_variant(gabidulin_engine engine, gabidulin_isa isa,
                           const char *(*why_fails)(const variant *v)) {
  if (!is_known(engine, isa)) return "there is no such engine or instruction set";
  const char *lack = "this build has no such kernel", *failure = NULL;
  for (const variant *v = VARIANTS; v < VARIANTS + VARIANT_COUNT; v++) {
    if (!belongs_to(v, engine) || (isa != GABIDULIN_ISA_BEST && v->isa != isa)) continue;
    lack = cpu_lack(v->needs);
    if (lack) continue;
    failure = why_any_fails(v, why_fails);
    if (!failure) return NULL;
  }
  return failure ? failure : lack;
}
