package org.gabidulin.algebra.notation;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.gabidulin.algebra.cyclotomic.Rational;

/** How a matrix was written, so that it comes back the same way. */
public enum RationalNotation {
  FRACTION,
  DECIMAL;

  /** Writes a number exactly: as a fraction, if its decimal would never end. */
  public String format(Rational value) {
    BigInteger denominator = value.denominator();
    BigInteger places = BigInteger.valueOf(denominator.bitLength());
    if (this == FRACTION || BigInteger.TEN.modPow(places, denominator).signum() != 0) {
      return value.toString();
    }
    return new BigDecimal(value.numerator()).divide(new BigDecimal(denominator)).toPlainString();
  }
}
