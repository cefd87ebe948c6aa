package org.gabidulin.codes.internal;

import java.math.BigInteger;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;

/**
 * A small field in tables. A value is an element's integer. The logarithm of 0 is twice the number
 * of units, and every power from there on is 0, so that products need no branch.
 */
public final class Logarithms {
  /** Larger tables leave the cache, and then lose to arithmetic on the digits. */
  private static final BigInteger MAX_ORDER = BigInteger.ONE.shiftLeft(16);

  private final FiniteField field;
  private final boolean binary;
  private final int units;
  private final int[] log;
  private final int[] power;

  /** Maps the logarithm of a to that of σ(a). */
  private final int[] sigma;

  /** Maps the logarithm of a nonzero a to that of a + 1; only odd fields need it. */
  private final int[] successor;

  public static boolean fit(FiniteField field) {
    return field.order().compareTo(MAX_ORDER) <= 0;
  }

  public Logarithms(FiniteField field, int s) {
    int p = field.characteristic();
    this.field = field;
    binary = p == 2;
    units = field.order().intValueExact() - 1;
    log = new int[units + 1];
    power = new int[4 * units + 1];
    log[0] = 2 * units;
    Element generator = generator();
    Element a = field.one();
    for (int i = 0; i < units; i++) {
      power[i] = value(a);
      power[units + i] = power[i];
      log[power[i]] = i;
      a = field.multiply(generator, a);
    }
    long exponent = log[value(field.frobenius(generator, s))];
    sigma = new int[2 * units + 1];
    successor = new int[binary ? 0 : units];
    for (int i = 0; i < units; i++) {
      sigma[i] = (int) (i * exponent % units);
    }
    sigma[log[0]] = log[0];
    for (int i = 0; i < successor.length; i++) {
      successor[i] = log[power[i] - power[i] % p + (power[i] + 1) % p];
    }
  }

  private Element generator() {
    int[] cofactors = IntStream.range(1, units).filter(d -> units % d == 0).toArray();
    return IntStream.rangeClosed(1, units)
        .mapToObj(this::element)
        .filter(a -> IntStream.of(cofactors).noneMatch(d -> isOne(a, d)))
        .findFirst()
        .orElseThrow();
  }

  private boolean isOne(Element a, int exponent) {
    return field.power(a, BigInteger.valueOf(exponent)).equals(field.one());
  }

  public int value(Element a) {
    int value = 0;
    for (int i = field.primeDegree() - 1; i >= 0; i--) {
      value = value * field.characteristic() + a.digit(i);
    }
    return value;
  }

  public Element element(int value) {
    return field.element(value);
  }

  public int log(int value) {
    return log[value];
  }

  public void logs(int[] values, int[] into) {
    for (int i = 0; i < values.length; i++) {
      into[i] = log[values[i]];
    }
  }

  /** Returns the value of a product, from its factors' logarithms. */
  public int product(int logA, int logB) {
    return power[logA + logB];
  }

  /** Returns the logarithm of σ(a), from that of a. */
  public int sigma(int logA) {
    return sigma[logA];
  }

  /** Returns the logarithm of −1/a, from that of a; for a = 0, that of some element. */
  public int negatedInverse(int logA) {
    return wrap((binary ? 0 : units / 2) - Math.min(logA, units));
  }

  /** Returns the sum of two values; in odd fields, as a·(b/a + 1). */
  public int add(int a, int b) {
    if (binary || a == 0 || b == 0) {
      return a ^ b;
    }
    return power[log[a] + successor[wrap(log[b] - log[a])]];
  }

  /** Returns the logarithm of a product, from its factors' logarithms. */
  public int logOfProduct(int logA, int logB) {
    int log = logA + logB;
    return log >= 2 * units ? 2 * units : wrap(log - units);
  }

  /** Returns the logarithm of a sum in an odd field, from its terms' logarithms. */
  public int logOfSum(int logA, int logB) {
    if (Math.max(logA, logB) == 2 * units) {
      return Math.min(logA, logB);
    }
    return logOfProduct(logA, successor[wrap(logB - logA)]);
  }

  private int wrap(int difference) {
    return difference + (units & (difference >> 31));
  }
}
