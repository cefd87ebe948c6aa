package org.gabidulin.cli.text.output;

import java.math.BigInteger;
import java.util.ArrayDeque;
import org.gabidulin.algebra.field.FiniteField;

/** Writes the integer of an element or a modulus as the polynomial that it stands for. */
public final class Polynomial {
  private Polynomial() {}

  /** Returns a field's modulus, as a polynomial in x. */
  public static String modulus(FiniteField field) {
    return of(field.modulus(), field.characteristic(), "x");
  }

  /** Returns, for example, {@code 2*a^3 + a + 1}. */
  public static String of(BigInteger digits, int p, String variable) {
    var terms = new ArrayDeque<String>();
    BigInteger rest = digits;
    for (int i = 0; rest.signum() != 0; i++) {
      BigInteger[] quotientAndDigit = rest.divideAndRemainder(BigInteger.valueOf(p));
      rest = quotientAndDigit[0];
      int digit = quotientAndDigit[1].intValue();
      String power = i == 1 ? variable : variable + "^" + i;
      if (digit != 0) {
        terms.push(i == 0 ? String.valueOf(digit) : digit == 1 ? power : digit + "*" + power);
      }
    }
    return terms.isEmpty() ? "0" : String.join(" + ", terms);
  }
}
