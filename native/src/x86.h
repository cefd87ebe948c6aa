// The x86 intrinsics: the compiler's own or, in an emulated build, SIMDe's under the same names.
#ifndef GABIDULIN_X86_H
#define GABIDULIN_X86_H

#ifdef GABIDULIN_SIMDE
#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>
#include <simde/x86/clmul.h>
#include <simde/x86/gfni.h>
#else
#include <immintrin.h>
#endif

// Clang before 20 encodes the wrong address when GFNI's affine instruction broadcasts its matrix
// from memory, so there the matrix goes through a register.
#if defined(__clang__) && __clang_major__ < 20 && !defined(GABIDULIN_SIMDE)
#define KEEP_IN_REGISTER(matrix) __asm__("" : "+v"(matrix))
#else
#define KEEP_IN_REGISTER(matrix) (void)(matrix)
#endif

#endif
