package org.gabidulin.bench;

import org.gabidulin.algebra.field.BinaryField;
import org.gabidulin.codes.gabidulin.GabidulinCode;

/**
 * The sizes of a binary code with the default modulus and points, written as "8-8-4".
 *
 * @param m the bits of an element
 * @param n the length
 * @param k the dimension
 */
public record Shape(int m, int n, int k) {
  /** Reads "m-n-k"; JMH would split a parameter at commas. */
  public static Shape parse(String text) {
    String[] sizes = text.split("-", -1);
    return new Shape(
        Integer.parseInt(sizes[0]), Integer.parseInt(sizes[1]), Integer.parseInt(sizes[2]));
  }

  /** Returns the code. */
  public GabidulinCode code() {
    return GabidulinCode.of(BinaryField.of(m), n, k);
  }

  /** Returns "(m,n,k)". */
  public String heading() {
    return "(" + m + "," + n + "," + k + ")";
  }

  @Override
  public String toString() {
    return m + "-" + n + "-" + k;
  }
}
