package org.gabidulin.algebra.field;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * GF(q^m) for q = p^e, with p below 2^31 and at most 2^256 elements. It is GF(p)[α], where α is a
 * root of the modulus, a polynomial of degree e·m over GF(p) that is written like an {@link
 * Element}, with its leading digit.
 *
 * <p>The default modulus is Conway's polynomial where Frank Lübeck's table has it: most degrees for
 * p = 2, and fields below 2^128 elements for p ≤ 251. Elsewhere it is the first irreducible monic
 * polynomial with a nonzero constant, in order of the largest digit and then of value.
 */
public sealed interface FiniteField extends Field<Element> permits PolynomialBasisField {
  /** The most bits that an element may have. */
  int MAX_BITS = 256;

  /**
   * Returns GF(q^m) with the default modulus.
   *
   * @throws IllegalArgumentException if q is no prime power, or the field is too large
   */
  static FiniteField of(long q, int m) {
    return of(BigInteger.valueOf(q), m);
  }

  /** As {@link #of(long, int)}, for any size of q. */
  static FiniteField of(BigInteger q, int m) {
    return Moduli.defaultField(FieldSize.of(q, m));
  }

  /**
   * Returns GF(q^m) with the given modulus, which need not be primitive.
   *
   * @throws IllegalArgumentException also if the modulus is not monic, irreducible and of degree
   *     e·m
   */
  static FiniteField of(long q, int m, long modulus) {
    return of(BigInteger.valueOf(q), m, BigInteger.valueOf(modulus));
  }

  /** As {@link #of(long, int, long)}, for any size of q and of the modulus. */
  static FiniteField of(BigInteger q, int m, BigInteger modulus) {
    return Moduli.checkedField(FieldSize.of(q, m), modulus);
  }

  /** Returns q, the number of elements of the subfield. */
  BigInteger q();

  /** Returns q^m, the number of elements. */
  BigInteger order();

  /** Returns e·m, the degree over GF(p): the number of digits of an element. */
  int primeDegree();

  /** Returns the modulus, with its leading digit. */
  BigInteger modulus();

  /** Returns whether the modulus is Conway's polynomial, as far as the table knows. */
  boolean hasConwayModulus();

  /** Returns α, the root of the modulus. */
  Element alpha();

  /**
   * Returns the element that an integer stands for.
   *
   * @throws IllegalArgumentException if the integer is negative, or not below q^m
   */
  Element element(BigInteger value);

  /** As {@link #element(BigInteger)}. */
  default Element element(long value) {
    return element(BigInteger.valueOf(value));
  }

  /** Returns the elements that some integers stand for. */
  default List<Element> elements(long... values) {
    return Arrays.stream(values).mapToObj(this::element).toList();
  }

  /** Returns whether a is the notation of an element of this field. */
  boolean contains(Element a);

  /** Returns a uniformly random element. */
  Element random(RandomGenerator random);

  /** Returns a^exponent; a negative exponent needs a nonzero a. */
  Element power(Element a, BigInteger exponent);

  /** Returns the bytes of a packed element: the fewest that hold q^m − 1. */
  int elementBytes();

  /**
   * Writes a's integer at an absolute index, little-endian whatever the buffer's byte order.
   *
   * @throws IllegalArgumentException if a is not of this field
   */
  void pack(Element a, ByteBuffer buffer, int index);

  /**
   * Reads the element that {@link #pack} wrote at an absolute index.
   *
   * @throws IllegalArgumentException if the integer there is not below q^m
   */
  Element unpack(ByteBuffer buffer, int index);
}
