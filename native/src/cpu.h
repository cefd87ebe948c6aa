// What the CPU and the operating system together can run.
#ifndef GABIDULIN_CPU_H
#define GABIDULIN_CPU_H

#include <stddef.h>

// Whether this build holds the sources for x86 (perhaps emulated), and those for NEON.
#if defined(__x86_64__) || defined(GABIDULIN_SIMDE)
#define GABIDULIN_X86 1
#endif
#ifdef __aarch64__
#define GABIDULIN_NEON 1
#endif

// GCC before 10 may swap the operands of GFNI's affine instruction, so its builds leave out every
// kernel that uses GFNI. The Makefile reads this too.
#if defined(__GNUC__) && __GNUC__ < 10 && !defined(__clang__) && !defined(GABIDULIN_SIMDE)
#define GABIDULIN_WITHOUT_GFNI 1
#define IF_GFNI(kernel) NULL
#else
#define IF_GFNI(kernel) (kernel)
#endif

// Marks the definition of a function that the shared library exports.
#define GABIDULIN_EXPORT __attribute__((visibility("default")))

enum {
  CPU_SSSE3 = 1 << 0,
  CPU_PCLMUL = 1 << 1, // with SSE4.1
  CPU_AVX2 = 1 << 2,
  CPU_AVX512 = 1 << 3, // F, BW and VL
  CPU_GFNI = 1 << 4,
  CPU_VPCLMUL = 1 << 5,
  CPU_NEON = 1 << 6,
  CPU_PMULL = 1 << 7,
};

// The usable features. An emulated build reports every x86 feature.
unsigned cpu_features(void);

// NULL if kernels that need these features can run; otherwise a static phrase that says why not.
const char *cpu_lack(unsigned needs);

#endif
