// What the CPU and the operating system together can run.
#ifndef GABIDULIN_CPU_H
#define GABIDULIN_CPU_H

// Whether this build holds the sources for x86 (perhaps emulated), and those for NEON.
#if defined(__x86_64__) || defined(GABIDULIN_SIMDE)
#define GABIDULIN_X86 1
#endif
#ifdef __aarch64__
#define GABIDULIN_NEON 1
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
};

// The usable features. An emulated build reports every x86 feature.
unsigned cpu_features(void);

#endif
