package org.gabidulin.algebra.roots;

import java.math.BigInteger;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.BinaryField;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Basis;
import org.gabidulin.algebra.skew.SkewRing;

/**
 * Finds a normal basis whose multiplication table has few terms. The count depends on the normal
 * element's minimal polynomial alone, so a good polynomial is chosen first, and then a root of it
 * in the user's field.
 */
public final class NormalElements {
  /** The best of an exhaustive search by native/tools/normal_bases.c: 21 and 85 terms. */
  private static final Map<Integer, Long> SEARCHED = Map.of(8, 0x1a9L, 16, 0x1bdafL);

  private NormalElements() {}

  /** Returns the basis of a field GF(2^m), always the same one. */
  public static Basis cheapBasis(BinaryField field) {
    int degree = field.degree();
    if (degree % 8 != 0) {
      return Basis.normal(field, root(field, gaussian(degree)));
    }
    // Normal elements of coprime degrees multiply to a normal element, and so do their counts.
    int even = Integer.lowestOneBit(degree);
    Long searched = SEARCHED.get(even);
    Element evenPart =
        searched == null ? anyNormal(field, even) : root(field, BigInteger.valueOf(searched));
    return Basis.normal(field, field.multiply(evenPart, root(field, gaussian(degree / even))));
  }

  /** Returns a root of an irreducible polynomial over GF(2) whose degree divides the field's. */
  private static Element root(BinaryField field, BigInteger polynomial) {
    // Seen as GF(q^1), the field is its own subfield, where roots are sought.
    FiniteField whole = FiniteField.of(field.order(), 1, field.modulus());
    long[] bits =
        IntStream.range(0, polynomial.bitLength())
            .mapToLong(i -> polynomial.testBit(i) ? 1 : 0)
            .toArray();
    return new Roots(whole).first(SkewRing.of(whole, 1).polynomial(whole.elements(bits)));
  }

  /** In a subfield whose degree is a power of two, every element of trace 1 is normal. */
  private static Element anyNormal(BinaryField field, int degree) {
    var random = new SplittableRandom(0);
    Element a;
    do {
      a = field.random(random);
    } while (field.isZero(field.trace(a)));
    Element inSubfield = a;
    for (int i = degree; i < field.degree(); i += degree) {
      inSubfield = field.add(a, field.frobenius(inSubfield, degree));
    }
    return inSubfield;
  }

  /**
   * Returns the minimal polynomial of the Gauss period of the least type T. There is one unless 8
   * divides the degree, and its table has at most about T terms a row.
   */
  private static BigInteger gaussian(int degree) {
    for (int type = 1; ; type++) {
      int r = type * degree + 1;
      if (r > 2 && BigInteger.valueOf(r).isProbablePrime(64)) {
        BigInteger index = BigInteger.valueOf((r - 1) / orderOfTwo(r));
        if (index.gcd(BigInteger.valueOf(degree)).equals(BigInteger.ONE)) {
          return minimalPolynomial(r, type);
        }
      }
    }
  }

  private static int orderOfTwo(int r) {
    return 1 + (int) IntStream.iterate(2, x -> x != 1, x -> 2 * x % r).count();
  }

  /**
   * The period is Σ ζ^u over the u with u^T = 1 modulo r, for an r-th root of unity ζ. Its powers,
   * with bit i for ζ^i, go into an echelon form until one depends on those before it.
   */
  private static BigInteger minimalPolynomial(int r, int type) {
    BigInteger prime = BigInteger.valueOf(r);
    int[] subgroup =
        IntStream.range(1, r)
            .filter(u -> BigInteger.valueOf(u).pow(type).mod(prime).equals(BigInteger.ONE))
            .toArray();
    BigInteger allRoots = BigInteger.ONE.shiftLeft(r).subtract(BigInteger.ONE);
    // A row is a sum of powers in its low r bits and, above them, which powers those are.
    var rows = new BigInteger[r];
    rows[0] = allRoots;
    BigInteger power = BigInteger.ONE;
    for (int exponent = 0; ; exponent++) {
      BigInteger row = power.setBit(r + exponent);
      while (row.getLowestSetBit() < r && rows[row.getLowestSetBit()] != null) {
        row = row.xor(rows[row.getLowestSetBit()]);
      }
      if (row.getLowestSetBit() >= r) {
        return row.shiftRight(r);
      }
      rows[row.getLowestSetBit()] = row;
      BigInteger product = BigInteger.ZERO;
      for (int u : subgroup) {
        product = product.xor(power.shiftLeft(u));
      }
      power = product.and(allRoots).xor(product.shiftRight(r));
    }
  }
}
