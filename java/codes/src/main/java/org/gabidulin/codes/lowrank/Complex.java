package org.gabidulin.codes.lowrank;

import java.util.function.Function;
import org.gabidulin.algebra.cyclotomic.Rational;

/**
 * A complex number with rational parts.
 *
 * @param real the real part
 * @param imaginary the imaginary part
 */
public record Complex(Rational real, Rational imaginary) {
  /** Returns a complex number with integer parts. */
  public static Complex of(long real, long imaginary) {
    return new Complex(Rational.of(real), Rational.of(imaginary));
  }

  /** Returns whether the imaginary part is zero. */
  public boolean isReal() {
    return imaginary.numerator().signum() == 0;
  }

  /** Returns text such as {@code 3-2i} or {@code 1/2+0i}, given the way to write each part. */
  public String format(Function<Rational, String> part, char unit) {
    String sign = imaginary.numerator().signum() < 0 ? "" : "+";
    return part.apply(real) + sign + part.apply(imaginary) + unit;
  }

  @Override
  public String toString() {
    return format(Rational::toString, 'i');
  }
}
