package org.gabidulin.codes.internal.odd;

import java.math.BigInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;

/**
 * Where an element's digits sit in its limbs, and the field's linear maps in that form. A limb is a
 * long of 4, 2 or 1 lanes, with the lowest digit in the lowest lane. The product of two limbs, as
 * integers, is then the product of their polynomials. Every lane keeps its top bit clear.
 */
final class DigitLayout {
  /** From here on, a lane cannot hold the unreduced terms of even a few products. */
  private static final int HUGE_PRIME = 1 << 27;

  private static final int LEAST_ROOM = 4;

  final FiniteField field;
  final int p;
  final int digits;
  final int laneBits;
  final int lanes;
  final int limbs;

  /** The limbs with the zeros that pad them to whole blocks. */
  final int padded;

  final long laneMask;

  /** How many products of elements a lane can gather on top of a reduced digit. */
  final int room;

  /** A limb with p in every lane. */
  final long primes;

  /** The map that takes digit i to α^(digits + i): it folds the upper half of a product. */
  final long[][] overflow;

  private final long evenLanes;
  private final long quotientMask;
  private final long reciprocal;
  private final int reciprocalShift;

  /** Entry i, made at its first use, is the map a ↦ a^(p^i). */
  private final AtomicReferenceArray<long[][]> conjugations;

  DigitLayout(FiniteField field) {
    this.field = field;
    p = field.characteristic();
    digits = field.primeDegree();
    laneBits = room(16) >= LEAST_ROOM ? 16 : room(32) >= LEAST_ROOM ? 32 : 64;
    room = (int) Math.min(room(laneBits), Integer.MAX_VALUE);
    lanes = Long.SIZE / laneBits;
    limbs = (digits + lanes - 1) / lanes;
    padded = (limbs + Limbs.BLOCK - 1) / Limbs.BLOCK * Limbs.BLOCK;
    laneMask = -1L >>> (Long.SIZE - laneBits);
    primes = p * Long.divideUnsigned(-1L, laneMask);

    long pairs = laneBits == 16 ? (1L << 32) + 1 : 1;
    evenLanes = pairs * laneMask;
    reciprocalShift = laneBits - 1 + Integer.SIZE - Integer.numberOfLeadingZeros(p);
    reciprocal = (1L << reciprocalShift) / p + 1;
    quotientMask = pairs * ((1L << (2 * laneBits - reciprocalShift)) - 1);

    Element alpha = field.alpha();
    overflow = map(field.power(alpha, BigInteger.valueOf(digits)), alpha, digits - 1);
    conjugations = new AtomicReferenceArray<>(digits);
  }

  private long room(int bits) {
    long largestTerm = p < HUGE_PRIME || bits < 64 ? (p - 1L) * (p - 1L) : p;
    return ((Long.MAX_VALUE >>> (Long.SIZE - bits)) - p) / largestTerm / digits;
  }

  boolean hasHugePrime() {
    return p >= HUGE_PRIME;
  }

  /** Reduces every lane modulo p. Alternate lanes leave each other room to multiply by 1/p. */
  long residues(long limb) {
    if (lanes == 1) {
      return limb % p;
    }
    long even = (((limb & evenLanes) * reciprocal) >>> reciprocalShift) & quotientMask;
    long odd =
        ((((limb >>> laneBits) & evenLanes) * reciprocal) >>> reciprocalShift) & quotientMask;
    return limb - p * (even | (odd << laneBits));
  }

  long[] limbs(Element a) {
    long[] packed = new long[padded];
    for (int i = 0; i < digits; i++) {
      packed[(i * laneBits) >>> 6] |= (long) a.digit(i) << (i * laneBits);
    }
    return packed;
  }

  /** Returns digit i of some limbs. A shift takes its distance modulo 64. */
  long digit(long[] a, int i) {
    return (a[(i * laneBits) >>> 6] >>> (i * laneBits)) & laneMask;
  }

  /** Returns the map a ↦ a^(p^i). */
  long[][] conjugation(int i) {
    long[][] known = conjugations.get(i);
    if (known == null) {
      known = map(field.one(), field.power(field.alpha(), BigInteger.valueOf(p).pow(i)), digits);
      conjugations.set(i, known);
    }
    return known;
  }

  /** Returns the matrix whose entry [limb][i] is that limb of first·ratio^i. */
  private long[][] map(Element first, Element ratio, int count) {
    long[][] matrix = new long[padded][count];
    Element image = first;
    for (int i = 0; i < count; i++) {
      long[] column = limbs(image);
      for (int limb = 0; limb < limbs; limb++) {
        matrix[limb][i] = column[limb];
      }
      image = field.multiply(ratio, image);
    }
    return matrix;
  }
}
