package org.gabidulin.cli.options;

import org.gabidulin.cli.text.input.Fields;

/** The values of {@code --family}. */
public enum Family {
  GABIDULIN,
  KK,
  MV,
  CYCLOTOMIC;

  /** Returns the family that some fields name. */
  public static Family of(Fields fields) {
    return fields.choice("family", GABIDULIN);
  }
}
