package org.gabidulin.codes.batch;

import java.util.Locale;

/** The instruction sets that the native engines are built for. Later releases may add more. */
public enum InstructionSet {
  /** Any CPU. The engines that are not native report this too. */
  PORTABLE,
  /** x86-64 with 256-bit vectors. */
  AVX2,
  /** x86-64 with 512-bit vectors. */
  AVX512,
  /** AArch64. */
  NEON;

  /** Returns the name that the command line uses. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
