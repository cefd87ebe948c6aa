package org.gabidulin.codes.internal.engine;

import java.util.Locale;

/** The constants of the public {@code InstructionSet}, for the packages that it depends on. */
public enum IsaKind {
  PORTABLE,
  AVX2,
  AVX512,
  NEON;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
