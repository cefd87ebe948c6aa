package org.gabidulin.algebra.numberfield;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.algebra.integer.RationalVector;

/** The ring Q[x]/(P), for a monic P that may be reducible. */
final class Quotient {
  /** The degree of P. */
  final int size;

  /** P's coefficients over their common denominator, which is thus also the last numerator. */
  private final List<BigInteger> modulus;

  Quotient(RationalVector monic) {
    modulus = monic.numerators();
    size = modulus.size() - 1;
  }

  /**
   * Tests P(a) = 0 modulo P and a random prime. That finds a wrong a at once, however long its
   * numbers are, while their exact powers could take minutes.
   */
  static boolean mayBeRoot(RationalVector a, RationalVector monic) {
    BigInteger prime = BigInteger.probablePrime(62, new Random());
    if (a.denominator().multiply(monic.denominator()).mod(prime).signum() == 0) {
      return true;
    }
    RationalVector small = residues(monic, prime);
    var ring = new Quotient(small);
    Algebraic root = ring.reduce(residues(a, prime).numerators(), BigInteger.ONE);
    Algebraic value = ring.constant(Rational.of(0));
    for (int i = ring.size; i >= 0; i--) {
      RationalVector term = ring.reduce(List.of(small.numerators().get(i)), BigInteger.ONE).vector;
      value = new Algebraic(residues(ring.multiply(value, root).vector.plus(1, term), prime));
    }
    return primitive(value.vector.numerators()).isEmpty();
  }

  private static RationalVector residues(RationalVector vector, BigInteger prime) {
    BigInteger inverse = vector.denominator().modInverse(prime);
    return new RationalVector(
        vector.fractions((above, below) -> above.multiply(inverse).mod(prime)), BigInteger.ONE);
  }

  /** Returns the remainder of a polynomial of any degree. */
  Algebraic reduce(List<BigInteger> numerators, BigInteger denominator) {
    var rest = new ArrayList<>(numerators);
    BigInteger scale = reduceInPlace(rest, modulus);
    rest.addAll(Collections.nCopies(size - rest.size(), BigInteger.ZERO));
    return new Algebraic(new RationalVector(rest, denominator.multiply(scale)));
  }

  /** Leaves the remainder of a multiple of the dividend, and returns the multiplier. */
  private static BigInteger reduceInPlace(List<BigInteger> dividend, List<BigInteger> divisor) {
    int degree = divisor.size() - 1;
    BigInteger leading = divisor.get(degree);
    BigInteger scale = BigInteger.ONE;
    while (dividend.size() > degree) {
      BigInteger top = dividend.remove(dividend.size() - 1);
      if (top.signum() != 0 && !leading.equals(BigInteger.ONE)) {
        dividend.replaceAll(leading::multiply);
        scale = scale.multiply(leading);
      }
      addMultiple(dividend, dividend.size() - degree, top.negate(), divisor.subList(0, degree));
    }
    return scale;
  }

  private static void addMultiple(
      List<BigInteger> sum, int shift, BigInteger factor, List<BigInteger> terms) {
    for (int i = 0; factor.signum() != 0 && i < terms.size(); i++) {
      sum.set(shift + i, sum.get(shift + i).add(factor.multiply(terms.get(i))));
    }
  }

  private static List<BigInteger> zeros(int count) {
    return new ArrayList<>(Collections.nCopies(count, BigInteger.ZERO));
  }

  Algebraic constant(Rational value) {
    return reduce(List.of(value.numerator()), value.denominator());
  }

  /** Returns Σ factors[i]·terms[i], over a denominator. */
  Algebraic combine(List<BigInteger> factors, BigInteger denominator, List<Algebraic> terms) {
    BigInteger common = BigInteger.ONE;
    for (Algebraic term : terms) {
      BigInteger own = term.vector.denominator();
      common = common.multiply(own.divide(own.gcd(common)));
    }
    List<BigInteger> sum = zeros(size);
    for (int i = 0; i < factors.size(); i++) {
      RationalVector term = terms.get(i).vector;
      addMultiple(
          sum, 0, factors.get(i).multiply(common.divide(term.denominator())), term.numerators());
    }
    return new Algebraic(new RationalVector(sum, common.multiply(denominator)));
  }

  Algebraic multiply(Algebraic a, Algebraic b) {
    List<BigInteger> product = zeros(2 * size - 1);
    for (int i = 0; i < size; i++) {
      addMultiple(product, i, a.vector.numerators().get(i), b.vector.numerators());
    }
    return reduce(product, a.vector.denominator().multiply(b.vector.denominator()));
  }

  /** Returns 1, a, …, a^size. */
  List<Algebraic> powers(Algebraic a) {
    return Stream.iterate(constant(Rational.of(1)), power -> multiply(a, power))
        .limit(size + 1L)
        .toList();
  }

  /** Returns P′, up to a constant factor. */
  Algebraic derivative() {
    return reduce(
        IntStream.rangeClosed(1, size)
            .mapToObj(i -> modulus.get(i).multiply(BigInteger.valueOf(i)))
            .toList(),
        BigInteger.ONE);
  }

  /** Returns the trace over Q, by Euler's rule: the top coefficient of a·P′. */
  Rational trace(Algebraic a) {
    RationalVector product = multiply(derivative(), a).vector;
    return new Rational(
        product.numerators().get(size - 1), product.denominator().multiply(modulus.get(size)));
  }

  /** Returns the monic greatest common divisor of an element and P. */
  List<Rational> commonFactor(Algebraic a) {
    List<BigInteger> larger = new ArrayList<>(modulus);
    List<BigInteger> smaller = primitive(a.vector.numerators());
    while (!smaller.isEmpty()) {
      reduceInPlace(larger, smaller);
      List<BigInteger> rest = primitive(larger);
      larger = smaller;
      smaller = rest;
    }
    BigInteger leading = larger.get(larger.size() - 1);
    return larger.stream().map(coefficient -> new Rational(coefficient, leading)).toList();
  }

  /** Drops leading zeros and the coefficients' common divisor. */
  private static List<BigInteger> primitive(List<BigInteger> polynomial) {
    var result = new ArrayList<>(polynomial);
    while (!result.isEmpty() && result.get(result.size() - 1).signum() == 0) {
      result.remove(result.size() - 1);
    }
    BigInteger content = result.stream().reduce(BigInteger.ZERO, BigInteger::gcd);
    result.replaceAll(coefficient -> coefficient.divide(content));
    return result;
  }
}
