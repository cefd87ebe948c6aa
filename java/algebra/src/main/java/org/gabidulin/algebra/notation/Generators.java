package org.gabidulin.algebra.notation;

import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.integer.Automorphisms;

/**
 * The names that fix an element whatever our modulus is. GAP's Z(p^d) and Sage's zd are the root of
 * Conway's polynomial of degree d; in a field with Conway's modulus that is the norm of α.
 */
final class Generators {
  private static final Pattern GAP = Pattern.compile("Z\\((\\d{1,78})(?:[,^] *(\\d{1,3}))? *\\)");
  private static final Pattern SAGE = Pattern.compile("z([1-9]\\d{0,2})");

  /** Above this many elements, GAP abbreviates the power z^5 as z5. */
  private static final BigInteger GAP_SMALL_FIELD = BigInteger.valueOf(65536);

  private Generators() {}

  /**
   * Returns the element that a name stands for, or nothing if it is no such name. An entry that is
   * known to lie in GF(q) cannot be in GAP's short form.
   */
  static Optional<Element> named(String name, FiniteField field, boolean inSubfield) {
    Matcher gap = GAP.matcher(name);
    if (gap.matches()) {
      int exponent = gap.group(2) == null ? 1 : Integer.parseInt(gap.group(2));
      BigInteger order = new BigInteger(gap.group(1)).pow(exponent);
      return Optional.of(conwayRoot(name, order, field));
    }
    Matcher sage = SAGE.matcher(name);
    if (!sage.matches()) {
      return Optional.empty();
    }
    int degree = Integer.parseInt(sage.group(1));
    boolean certain =
        degree == field.primeDegree()
            || (inSubfield && field.primeDegree() / field.degree() % degree == 0);
    if (!certain && field.order().compareTo(GAP_SMALL_FIELD) > 0) {
      throw new IllegalArgumentException(
          ("%s is a subfield's generator to Sage, but z^%s to GAP; in GAP, use Print,"
                  + " and for Sage's generator of GF(q), give --subfield-generator")
              .formatted(name, degree));
    }
    return Optional.of(
        conwayRoot(name, BigInteger.valueOf(field.characteristic()).pow(degree), field));
  }

  private static Element conwayRoot(String name, BigInteger order, FiniteField field) {
    BigInteger p = BigInteger.valueOf(field.characteristic());
    if (order.equals(p)) {
      return field.element(primitiveRoot(field.characteristic()));
    }
    boolean subfield = false;
    for (int degree = 2; degree <= field.primeDegree(); degree++) {
      subfield |= field.primeDegree() % degree == 0 && p.pow(degree).equals(order);
    }
    if (!subfield) {
      throw new IllegalArgumentException(name + " lies outside " + field);
    }
    if (!field.hasConwayModulus()) {
      throw new IllegalArgumentException(
          ("%s is the root of Conway's polynomial, which is not known to be the modulus of %s;"
                  + " if it stands for the root of that modulus, give --generator '%1$s',"
                  + " and if for a generator of GF(q), --subfield-generator")
              .formatted(name, field));
    }
    return norm(field, order);
  }

  /** Returns GAP's Z(p). */
  static BigInteger primitiveRoot(int p) {
    return BigInteger.valueOf(Automorphisms.leastPrimitiveRoot(p));
  }

  /** Returns the norm of α in the subfield of some order. */
  static Element norm(FiniteField field, BigInteger order) {
    BigInteger units = field.order().subtract(BigInteger.ONE);
    return field.power(field.alpha(), units.divide(order.subtract(BigInteger.ONE)));
  }
}
