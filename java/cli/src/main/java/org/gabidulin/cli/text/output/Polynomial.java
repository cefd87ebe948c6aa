package org.gabidulin.cli.text.output;

import java.math.BigInteger;
import java.util.ArrayDeque;

/** Writes the integer of an element or a modulus as the polynomial that it stands for. */
public final class Polynomial {
  private Polynomial() {}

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
