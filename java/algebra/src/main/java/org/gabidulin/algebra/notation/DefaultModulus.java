package org.gabidulin.algebra.notation;

import java.util.Set;
import org.gabidulin.algebra.field.FiniteField;

/**
 * Tells where words may do without a modulus. Under another system's modulus its clean words would
 * decode without complaint, to other messages.
 */
public final class DefaultModulus {
  /**
   * Without a Conway polynomial, Sage's {@code GF(2^d, 'a')} takes the first irreducible one of
   * fewest terms. At these degrees that is our default too; {@code make test-sage} checks them.
   */
  private static final Set<Integer> SHARED_DEGREES =
      Set.of(
          93, 99, 104, 105, 112, 116, 117, 122, 123, 128, 129, 130, 136, 144, 152, 153, 160, 172,
          175, 180, 187, 188, 189, 190, 192, 196, 200, 203, 205, 210, 213, 216, 220, 222, 236, 237,
          240, 243, 245, 254, 256);

  private DefaultModulus() {}

  /** Returns whether Sage takes the same modulus for a field that was made without one. */
  public static boolean isSages(FiniteField field) {
    return field.primeDegree() == 1
        || field.hasConwayModulus()
        || (field.characteristic() == 2 && SHARED_DEGREES.contains(field.primeDegree()));
  }

  /** Refuses a field that was made without a modulus, unless Sage takes the same one. */
  public static void require(FiniteField field) {
    if (!isSages(field)) {
      throw new IllegalArgumentException(complaint(field));
    }
  }

  /** Says that words need a modulus, and offers the one under which they may have been stored. */
  public static String complaint(FiniteField field) {
    String modulus =
        field.characteristic() == 2
            ? "0x" + field.modulus().toString(16)
            : field.modulus().toString();
    return ("words over GF(%s^%s) need a modulus, since systems differ on it: give the one that"
            + " they were made with (in Sage, F.modulus()). For new words, and for those that"
            + " gabidulin made with its default %s, give --modulus %s")
        .formatted(
            field.characteristic(), field.primeDegree(), Polynomials.modulus(field), modulus);
  }
}
