package org.gabidulin.codes.internal.engine;

import java.util.Locale;

/** The constants of the public {@code Engine}, for the packages that it depends on. */
public enum EngineKind {
  AUTO,
  REFERENCE,
  JAVA,
  BITSLICED,
  GFNI,
  CLMUL,
  RTL,
  NORMAL;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
