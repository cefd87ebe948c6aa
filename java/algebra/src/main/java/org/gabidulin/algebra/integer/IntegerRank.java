package org.gabidulin.algebra.integer;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The rank of an integer matrix, given as its rows. */
public final class IntegerRank {
  /** A long holds the sum of 2^11 products of numbers below this. */
  private static final int PRIME_BOUND = 1 << 26;

  /** Below this rank, minors are short enough to be computed outright. */
  private static final int LOW_RANK = 8;

  private IntegerRank() {}

  /** Returns the primes below 2^26 that pass a test, from the largest down to 2^16. */
  public static IntStream primes(IntPredicate test) {
    return IntStream.iterate(PRIME_BOUND - 1, odd -> odd > 1 << 16, odd -> odd - 2)
        .filter(test.and(Automorphisms::isPrime));
  }

  /**
   * Returns the lesser of a cap and the rank over Q. A minor that is nonzero modulo a prime is
   * nonzero. One that is zero modulo primes whose product is above Hadamard's bound is zero.
   */
  public static int upTo(int cap, List<List<BigInteger>> rows, Runnable progress) {
    int most = rows.isEmpty() ? 0 : Math.min(cap, Math.min(rows.size(), rows.get(0).size()));
    int bits = rows.stream().flatMap(List::stream).mapToInt(BigInteger::bitLength).max().orElse(0);
    int rank = 0;
    double covered = 0;
    for (PrimitiveIterator.OfInt primes = primes(odd -> true).iterator(); primes.hasNext(); ) {
      progress.run();
      int prime = primes.nextInt();
      rank = Math.max(rank, modulo(prime, most, rows));
      covered += Math.log(prime);
      if (rank == most
          || covered > 1 + (rank + 1) * (bits * Math.log(2) + Math.log(rank + 1) / 2)) {
        return rank;
      }
      if (rank < LOW_RANK) {
        break;
      }
    }
    return exactly(most, rows, progress);
  }

  /** Returns the lesser of a cap below 2^11 and the rank modulo one of the {@link #primes}. */
  public static int modulo(int prime, int cap, List<List<BigInteger>> rows) {
    BigInteger modulus = BigInteger.valueOf(prime);
    // Each row of the basis begins with −1, at its pivot.
    var basis = new ArrayList<long[]>();
    var pivots = new ArrayList<Integer>();
    for (int r = 0; r < rows.size() && basis.size() < cap; r++) {
      long[] row = rows.get(r).stream().mapToLong(x -> residue(x, modulus)).toArray();
      for (int b = 0; b < basis.size(); b++) {
        long[] other = basis.get(b);
        long factor = row[pivots.get(b)] % prime;
        for (int i = pivots.get(b); factor != 0 && i < row.length; i++) {
          row[i] += factor * other[i];
        }
      }
      int pivot = 0;
      while (pivot < row.length && row[pivot] % prime == 0) {
        pivot++;
      }
      if (pivot < row.length) {
        long scale = BigInteger.valueOf(-row[pivot]).modInverse(modulus).longValue();
        basis.add(Arrays.stream(row).map(x -> x % prime * scale % prime).toArray());
        pivots.add(pivot);
      }
    }
    return basis.size();
  }

  /** Returns a number modulo a prime. */
  public static int residue(BigInteger value, BigInteger prime) {
    return value.bitLength() < Long.SIZE
        ? Math.floorMod(value.longValue(), prime.intValue())
        : value.mod(prime).intValue();
  }

  /** Bareiss's elimination: every entry is a minor, so each division is exact. */
  private static int exactly(int cap, List<List<BigInteger>> rows, Runnable progress) {
    var basis = new ArrayList<BigInteger[]>();
    var pivots = new ArrayList<Integer>();
    for (int r = 0; r < rows.size() && basis.size() < cap; r++) {
      BigInteger[] row = rows.get(r).toArray(new BigInteger[0]);
      progress.run();
      BigInteger previous = BigInteger.ONE;
      for (int b = 0; b < basis.size(); b++) {
        eliminate(row, basis.get(b), pivots.get(b), previous);
        previous = basis.get(b)[pivots.get(b)];
      }
      int pivot = 0;
      while (pivot < row.length && row[pivot].signum() == 0) {
        pivot++;
      }
      if (pivot < row.length) {
        basis.add(row);
        pivots.add(pivot);
      }
    }
    return basis.size();
  }

  private static void eliminate(
      BigInteger[] row, BigInteger[] other, int pivot, BigInteger previous) {
    BigInteger take = row[pivot];
    for (int i = 0; i < row.length; i++) {
      row[i] = row[i].multiply(other[pivot]).subtract(take.multiply(other[i])).divide(previous);
    }
  }
}
