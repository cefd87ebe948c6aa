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

#endif
