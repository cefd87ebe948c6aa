package org.gabidulin.algebra.field;

import java.math.BigInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.gabidulin.algebra.integer.Automorphisms;

/**
 * What is the same in every characteristic: powers, automorphisms and inverses. Sums, products and
 * powers also work for a reducible modulus, which is how {@link Moduli} tests one.
 */
abstract sealed class PolynomialBasisField implements FiniteField permits BinaryField, OddField {
  private final FieldSize size;
  private final BigInteger order;
  private final BigInteger modulus;
  private final int elementBytes;

  /** Entry i, made at its first use, holds the images of 1, α, α², … under a ↦ a^(p^i). */
  private final AtomicReferenceArray<Element[]> automorphisms;

  PolynomialBasisField(FieldSize size, BigInteger modulus) {
    this.size = size;
    this.order = size.order();
    this.modulus = modulus;
    this.elementBytes = (order.subtract(BigInteger.ONE).bitLength() + 7) / 8;
    this.automorphisms = new AtomicReferenceArray<>(size.primeDegree());
  }

  /** Returns the element of an integer that is known to be in range. */
  abstract Element fromDigits(BigInteger value);

  /** Applies the GF(p)-linear map that takes α^i to {@code images[i]}. */
  abstract Element map(Element a, Element[] images);

  @Override
  public int characteristic() {
    return size.p();
  }

  @Override
  public int degree() {
    return size.m();
  }

  @Override
  public int primeDegree() {
    return size.primeDegree();
  }

  @Override
  public BigInteger q() {
    return BigInteger.valueOf(size.p()).pow(size.e());
  }

  @Override
  public BigInteger order() {
    return order;
  }

  @Override
  public BigInteger modulus() {
    return modulus;
  }

  @Override
  public boolean hasConwayModulus() {
    return Moduli.conway(size).filter(modulus::equals).isPresent();
  }

  @Override
  public int elementBytes() {
    return elementBytes;
  }

  @Override
  public Element alpha() {
    return primeDegree() == 1 ? negate(element(modulus.subtract(order))) : element(size.p());
  }

  @Override
  public Element element(BigInteger value) {
    if (value.signum() < 0 || value.compareTo(order) >= 0) {
      throw outside(value);
    }
    return fromDigits(value);
  }

  final IllegalArgumentException outside(BigInteger value) {
    return new IllegalArgumentException(
        "%s is not an element of GF(%s^%s), whose largest is %s"
            .formatted(size.show(value), q(), degree(), size.show(order.subtract(BigInteger.ONE))));
  }

  final void requireElement(Element a) {
    if (!contains(a)) {
      throw new IllegalArgumentException(a + " is not an element of " + this);
    }
  }

  @Override
  public Element power(Element a, BigInteger exponent) {
    if (exponent.signum() < 0) {
      return power(inverse(a), exponent.negate());
    }
    Element result = exponent.signum() == 0 ? one() : a;
    for (int bit = exponent.bitLength() - 2; bit >= 0; bit--) {
      result = multiply(result, result);
      if (exponent.testBit(bit)) {
        result = multiply(result, a);
      }
    }
    return result;
  }

  @Override
  public Element frobenius(Element a, int times) {
    return conjugate(a, Math.floorMod(times, size.m()) * size.e());
  }

  /** Returns a^(p^i), for i below the degree over GF(p). */
  private Element conjugate(Element a, int i) {
    if (i == 0) {
      return a;
    }
    Element[] images = automorphisms.get(i);
    if (images == null) {
      Element image = power(alpha(), BigInteger.valueOf(size.p()).pow(i));
      images = new Element[primeDegree()];
      images[0] = one();
      for (int j = 1; j < images.length; j++) {
        images[j] = multiply(images[j - 1], image);
      }
      automorphisms.set(i, images);
    }
    return map(a, images);
  }

  /** Divides the product of a's other conjugates over GF(p) by the product of all of them. */
  @Override
  public Element inverse(Element a) {
    if (isZero(a)) {
      throw new ArithmeticException("division by zero");
    }
    Element others =
        primeDegree() == 1
            ? one()
            : conjugate(
                Automorphisms.product(a, primeDegree() - 1, this::multiply, this::conjugate), 1);
    if (size.p() == 2) {
      return others;
    }
    BigInteger norm = BigInteger.valueOf(multiply(a, others).digit(0));
    return multiply(fromDigits(norm.modInverse(BigInteger.valueOf(size.p()))), others);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof PolynomialBasisField field
        && characteristic() == field.characteristic()
        && degree() == field.degree()
        && modulus.equals(field.modulus);
  }

  @Override
  public int hashCode() {
    return 31 * modulus.hashCode() + degree();
  }

  @Override
  public String toString() {
    return "GF(" + q() + "^" + degree() + ") mod " + size.show(modulus);
  }
}
