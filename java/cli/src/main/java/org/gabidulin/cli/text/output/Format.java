package org.gabidulin.cli.text.output;

import java.util.Locale;

/** The forms in which words are printed. */
public enum Format {
  TEXT,
  JSON,
  SAGE,
  MAGMA,
  RAW;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
