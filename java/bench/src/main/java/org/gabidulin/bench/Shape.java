package org.gabidulin.bench;

import java.util.stream.Stream;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.gabidulin.GabidulinCode;

/**
 * The sizes of a code with the default modulus and points, written as "8-8-4". If s is not 1 or q
 * is not 2, both follow, as in "8-8-4-1-4".
 *
 * @param m the degree of the field over GF(q)
 * @param n the length
 * @param k the dimension
 * @param s the automorphism's exponent
 * @param q the size of the base field
 */
public record Shape(int m, int n, int k, int s, int q) {
  /** A binary code whose automorphism is squaring. */
  public Shape(int m, int n, int k) {
    this(m, n, k, 1, 2);
  }

  /** Reads what {@link #toString} writes, or "8 8 4" or "(8,8,4)". JMH splits at commas. */
  public static Shape parse(String text) {
    String[] parts = text.strip().replaceAll("^\\(|\\)$", "").strip().split(" *[-, ] *", -1);
    if ((parts.length != 3 && parts.length != 5)
        || !Stream.of(parts).allMatch(part -> part.matches("[0-9]{1,9}"))) {
      throw new IllegalArgumentException(
          "a code is m, n and k, as in \"24 24 12\", and then perhaps s and q, but this is \""
              + text
              + "\"");
    }
    int[] sizes = Stream.of(parts).mapToInt(Integer::parseInt).toArray();
    return sizes.length == 3
        ? new Shape(sizes[0], sizes[1], sizes[2])
        : new Shape(sizes[0], sizes[1], sizes[2], sizes[3], sizes[4]);
  }

  /** Returns the code. */
  public GabidulinCode code() {
    return GabidulinCode.of(FiniteField.of(q, m), n, k).withS(s);
  }

  /** Returns "(m,n,k)", and s and q if they are unusual. */
  public String heading() {
    String sizes = "(" + m + "," + n + "," + k + ")";
    return sizes + (s == 1 ? "" : ", s = " + s) + (q == 2 ? "" : ", q = " + q);
  }

  @Override
  public String toString() {
    return m + "-" + n + "-" + k + (s == 1 && q == 2 ? "" : "-" + s + "-" + q);
  }
}
