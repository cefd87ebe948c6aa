#include "cpu.h"

#if defined(__x86_64__) && !defined(GABIDULIN_SIMDE)
#include <cpuid.h>
#include <stdatomic.h>
#include <stdbool.h>

static bool all(unsigned bits, unsigned wanted) { return (bits & wanted) == wanted; }

// The register files that the operating system saves when it switches tasks.
static unsigned saved_state(void) {
  unsigned low, high;
  __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
  return low;
}

static unsigned probe(void) {
  enum { STATE_AVX = 0x06, STATE_AVX512 = 0xe6 };
  unsigned a, b, c, d, features = 0;
  if (!__get_cpuid(1, &a, &b, &c, &d)) return features;
  if (c & bit_SSSE3) features |= CPU_SSSE3;
  if (all(c, bit_PCLMUL | bit_SSSE3 | bit_SSE4_1)) features |= CPU_PCLMUL;
  if (!all(c, bit_OSXSAVE | bit_AVX)) return features;
  unsigned state = saved_state();
  if (!all(state, STATE_AVX) || !__get_cpuid_count(7, 0, &a, &b, &c, &d)) return features;
  if (!(b & bit_AVX2)) return features;
  features |= CPU_AVX2;
  if (c & bit_GFNI) features |= CPU_GFNI;
  if (c & bit_VPCLMULQDQ) features |= CPU_VPCLMUL;
  if (all(state, STATE_AVX512) && all(b, bit_AVX512F | bit_AVX512BW | bit_AVX512VL)) {
    features |= CPU_AVX512;
  }
  return features;
}

// CPUID costs microseconds under a hypervisor, so ask once. Racing threads store the same value.
unsigned cpu_features(void) {
  enum { PROBED = 1 << 30 };
  static atomic_uint known;
  unsigned features = atomic_load_explicit(&known, memory_order_relaxed);
  if (!features) {
    features = probe() | PROBED;
    atomic_store_explicit(&known, features, memory_order_relaxed);
  }
  return features & ~(unsigned)PROBED;
}

#else
#if defined(GABIDULIN_NEON) && defined(__APPLE__)
// Every Arm CPU that runs macOS has it.
static int has_pmull(void) { return 1; }
#elif defined(GABIDULIN_NEON)
#include <sys/auxv.h>

static int has_pmull(void) { return (getauxval(AT_HWCAP) & HWCAP_PMULL) != 0; }
#endif

unsigned cpu_features(void) {
  unsigned features = 0;
#ifdef GABIDULIN_SIMDE
  features |= CPU_SSSE3 | CPU_PCLMUL | CPU_AVX2 | CPU_AVX512 | CPU_GFNI | CPU_VPCLMUL;
#endif
#ifdef GABIDULIN_NEON
  features |= CPU_NEON;
  if (has_pmull()) features |= CPU_PMULL;
#endif
  return features;
}

#endif

const char *cpu_lack(unsigned needs) {
#ifdef GABIDULIN_WITHOUT_GFNI
  if (needs & CPU_GFNI) return "this library was built with GCC before 10, which miscompiles GFNI";
#endif
  unsigned missing = needs & ~cpu_features();
  if (!missing) return NULL;
  if (missing & CPU_AVX512) return "the CPU or the operating system lacks AVX-512";
  if (missing & CPU_AVX2) return "the CPU or the operating system lacks AVX2";
  if (missing & CPU_GFNI) return "the CPU lacks GFNI";
  if (missing & CPU_PCLMUL) return "the CPU lacks PCLMULQDQ";
  if (missing & CPU_PMULL) return "the CPU lacks PMULL";
  return missing & CPU_VPCLMUL ? "the CPU lacks VPCLMULQDQ" : "the CPU lacks its instructions";
}
