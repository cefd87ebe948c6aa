package org.gabidulin.codes.interleaved;

import java.util.Locale;

/** What the errors of interleaved words have in common, and so what their joint rank is. */
public enum Shared {
  /** The rank is that of the um × n matrix of the errors, stacked: vertical interleaving. */
  LOCATIONS,

  /** The rank is that of the m × un matrix of the errors, side by side: horizontal interleaving. */
  VALUES;

  /** Returns the name in lower case. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
