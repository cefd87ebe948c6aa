package org.gabidulin.algebra.field;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;

/** Chooses the default modulus of a field, and checks one that a user gives. */
final class Moduli {
  private static final String CONWAY = readConwayTable();

  private Moduli() {}

  static FiniteField defaultField(FieldSize size) {
    return conway(size).map(modulus -> ring(size, modulus)).orElseGet(() -> firstIrreducible(size));
  }

  static FiniteField checkedField(FieldSize size, BigInteger modulus) {
    BigInteger order = size.order();
    if (modulus.compareTo(order) < 0 || modulus.compareTo(order.shiftLeft(1)) >= 0) {
      throw new IllegalArgumentException(
          "the modulus must be monic and of degree %s over GF(%s), so from %s to %s, but is %s"
              .formatted(
                  size.primeDegree(),
                  size.p(),
                  size.show(order),
                  size.show(order.shiftLeft(1).subtract(BigInteger.ONE)),
                  size.show(modulus)));
    }
    FiniteField field = ring(size, modulus);
    if (!isIrreducible(field)) {
      throw new IllegalArgumentException(
          "the modulus %s is reducible over GF(%s), so it makes no field"
              .formatted(size.show(modulus), size.p()));
    }
    return field;
  }

  private static FiniteField ring(FieldSize size, BigInteger modulus) {
    return size.p() == 2 ? new BinaryField(size, modulus) : new OddField(size, modulus);
  }

  static Optional<BigInteger> conway(FieldSize size) {
    String key = "\n" + size.p() + " " + size.primeDegree() + " ";
    int line = CONWAY.indexOf(key);
    if (line < 0) {
      return Optional.empty();
    }
    String text = CONWAY.substring(line + key.length(), CONWAY.indexOf('\n', line + 1)).strip();
    return Optional.of(
        text.startsWith("0x") ? new BigInteger(text.substring(2), 16) : new BigInteger(text));
  }

  private static String readConwayTable() {
    try (InputStream in = Objects.requireNonNull(Moduli.class.getResourceAsStream("conway.txt"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Small digits come first because order of value alone would try all p binomials x^d + c, and for
   * many p and d none of them is irreducible.
   */
  private static FiniteField firstIrreducible(FieldSize size) {
    for (int base = 2; ; base++) {
      BigInteger end = BigInteger.valueOf(base).pow(size.primeDegree());
      for (BigInteger i = BigInteger.ONE; i.compareTo(end) < 0; i = i.add(BigInteger.ONE)) {
        int[] tail = Digits.of(i, base, size.primeDegree()).coefficients;
        FiniteField field = ring(size, size.order().add(new Digits(size.p(), tail).toBigInteger()));
        if (tail[0] != 0 && isIrreducible(field)) {
          return field;
        }
      }
    }
  }

  /**
   * A reducible modulus of degree d shares a factor with x^(p^i) − x for some i ≤ d/2. Those are
   * multiplied together, so that a greatest common divisor is needed only now and then.
   */
  private static boolean isIrreducible(FiniteField ring) {
    int p = ring.characteristic();
    int degree = ring.primeDegree();
    int[] modulus = Digits.of(ring.modulus(), p, degree + 1).coefficients;
    Element x = ring.alpha();
    Element conjugate = x;
    Element product = ring.one();
    for (int i = 1; i <= degree / 2; i++) {
      conjugate = ring.power(conjugate, BigInteger.valueOf(p));
      product = ring.multiply(product, ring.subtract(conjugate, x));
      if (Integer.bitCount(i) == 1 || i == degree / 2) {
        int[] digits = new int[degree];
        Arrays.setAll(digits, product::digit);
        if (!areCoprime(modulus.clone(), digits, p)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Euclid's algorithm over GF(p). It overwrites both polynomials. */
  private static boolean areCoprime(int[] a, int[] b, int p) {
    int degree = degree(b);
    if (degree < 0) {
      return degree(a) == 0;
    }
    long inverse = BigInteger.valueOf(b[degree]).modInverse(BigInteger.valueOf(p)).longValue();
    for (int shift = degree(a) - degree; shift >= 0; shift--) {
      long factor = (p - a[shift + degree]) * inverse % p;
      for (int i = 0; factor != 0 && i <= degree; i++) {
        a[shift + i] = (int) ((a[shift + i] + factor * b[i]) % p);
      }
    }
    return areCoprime(b, a, p);
  }

  static int degree(int[] polynomial) {
    int degree = polynomial.length - 1;
    while (degree >= 0 && polynomial[degree] == 0) {
      degree--;
    }
    return degree;
  }
}
