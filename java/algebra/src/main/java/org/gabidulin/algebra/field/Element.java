package org.gabidulin.algebra.field;

import java.math.BigInteger;

/**
 * An element of a {@link FiniteField}, which makes it and computes with it. It is written as the
 * integer whose base-p digit i is the coefficient of α^i. Elements compare as those integers, and
 * print as them: in hex for p = 2, in decimal otherwise.
 */
public sealed interface Element extends Comparable<Element> permits Bits, Digits {
  /** Returns the integer that stands for this element. */
  BigInteger toBigInteger();

  /** Returns the coefficient of α^i, for i below the field's degree over GF(p). */
  int digit(int i);

  @Override
  default int compareTo(Element other) {
    return toBigInteger().compareTo(other.toBigInteger());
  }
}
