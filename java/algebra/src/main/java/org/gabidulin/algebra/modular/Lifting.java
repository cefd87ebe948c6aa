package org.gabidulin.algebra.modular;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.algebra.integer.RationalVector;

/**
 * Solves a problem over Q by solving it modulo primes, with no chance of error. The problem must
 * have at most one solution, whose image is the one solution in every residue field given. Then no
 * solution in one field proves that there is none, and an exact check proves a guess right.
 */
public final class Lifting {
  private final BigInteger[] residues;
  private final int width;
  private BigInteger modulus = BigInteger.ONE;

  private Lifting(int length, int width) {
    this.width = width;
    residues = new BigInteger[length * width];
    Arrays.fill(residues, BigInteger.ZERO);
  }

  /**
   * Returns the solution, or nothing if there is none.
   *
   * @param length the number of elements in a solution
   * @param width how many coefficients of each element are wanted
   * @param solver gives the solution's image in a residue field, if it has a solution there
   * @param check gives the result that a guess stands for, if it is exactly a solution
   */
  public static <T> Optional<T> solve(
      Stream<ResidueField> fields,
      int length,
      int width,
      Function<ResidueField, Optional<List<Residue>>> solver,
      Function<List<List<Rational>>, Optional<T>> check) {
    var lifting = new Lifting(length, width);
    int nextGuess = 0;
    for (Iterator<ResidueField> each = fields.iterator(); each.hasNext(); ) {
      ResidueField field = each.next();
      Optional<List<Residue>> image = solver.apply(field);
      if (image.isEmpty()) {
        return Optional.empty();
      }
      lifting.include(field.characteristic(), image.get());
      // A guess takes time quadratic in the modulus's length, so guesses get rarer.
      if (lifting.modulus.bitLength() >= nextGuess) {
        // Results are often integers, which need only half the primes of other rationals.
        int bits = lifting.modulus.bitLength();
        Optional<T> result =
            lifting
                .guess(bits - 4)
                .flatMap(check)
                .or(() -> lifting.guess(bits / 2 - 1).flatMap(check));
        if (result.isPresent()) {
          return result;
        }
        nextGuess = lifting.modulus.bitLength() * 5 / 4;
      }
    }
    throw new IllegalArgumentException("the solution has millions of digits, which is too many");
  }

  /** Puts rationals over one denominator, with no limit on their length. */
  public static RationalVector vector(List<Rational> values) {
    return RationalVector.of(values, Rational::numerator, Rational::denominator, 0);
  }

  /** The Chinese remainder theorem, one prime at a time. */
  private void include(int prime, List<Residue> image) {
    BigInteger factor = BigInteger.valueOf(prime);
    long inverse = modulus.modInverse(factor).longValue();
    for (int i = 0; i < residues.length; i++) {
      long miss = image.get(i / width).coefficient(i % width) - residues[i].mod(factor).longValue();
      long digit = Math.floorMod(miss * inverse, prime);
      residues[i] = residues[i].add(modulus.multiply(BigInteger.valueOf(digit)));
    }
    modulus = modulus.multiply(factor);
  }

  /**
   * Rational reconstruction: finds rationals whose numerators over their common denominator have
   * the given bits, if that denominator fits in the rest of the modulus's.
   */
  private Optional<List<List<Rational>>> guess(int bits) {
    var values = new ArrayList<Rational>(residues.length);
    BigInteger common = BigInteger.ONE;
    for (BigInteger residue : residues) {
      // Euclid's algorithm keeps numerator ≡ denominator·residue. Starting from the denominator
      // that is already known, it mostly ends within two steps.
      BigInteger above = modulus;
      BigInteger aboveDenominator = BigInteger.ZERO;
      BigInteger numerator = residue.multiply(common).mod(modulus);
      BigInteger denominator = common;
      while (numerator.bitLength() > bits) {
        BigInteger[] division = above.divideAndRemainder(numerator);
        BigInteger next = aboveDenominator.subtract(division[0].multiply(denominator));
        above = numerator;
        aboveDenominator = denominator;
        numerator = division[1];
        denominator = next;
      }
      common = denominator.abs();
      if (common.bitLength() > modulus.bitLength() - bits - 2) {
        return Optional.empty();
      }
      values.add(new Rational(numerator, denominator));
    }
    return Optional.of(
        IntStream.range(0, residues.length / width)
            .mapToObj(i -> values.subList(i * width, (i + 1) * width))
            .toList());
  }
}
