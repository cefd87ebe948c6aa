package org.gabidulin.algebra.modular;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** The rank of an integer matrix, given as its rows. */
public final class IntegerRank {
  private static final int SOME_PRIME = Integer.MAX_VALUE;

  private IntegerRank() {}

  /** Returns the lesser of a cap and the rank over Q. */
  public static int upTo(int cap, List<List<BigInteger>> rows) {
    int most = Math.min(cap, rows.size());
    // A minor that is nonzero modulo a prime is nonzero, so this settles most ranks that are high.
    return modulo(SOME_PRIME, most, rows) == most ? most : exactly(most, rows);
  }

  /** Returns the lesser of a cap and the rank modulo a prime. */
  public static int modulo(int prime, int cap, List<List<BigInteger>> rows) {
    BigInteger modulus = BigInteger.valueOf(prime);
    var basis = new ArrayList<long[]>();
    var pivots = new ArrayList<Integer>();
    for (int r = 0; r < rows.size() && basis.size() < cap; r++) {
      long[] row = rows.get(r).stream().mapToLong(x -> x.mod(modulus).longValue()).toArray();
      for (int b = 0; b < basis.size(); b++) {
        long[] other = basis.get(b);
        long keep = other[pivots.get(b)];
        long take = prime - row[pivots.get(b)];
        for (int i = 0; i < row.length; i++) {
          row[i] = (keep * row[i] + take * other[i]) % prime;
        }
      }
      int pivot = 0;
      while (pivot < row.length && row[pivot] == 0) {
        pivot++;
      }
      if (pivot < row.length) {
        basis.add(row);
        pivots.add(pivot);
      }
    }
    return basis.size();
  }

  /** Bareiss's elimination: every entry is a minor, so each division is exact. */
  private static int exactly(int cap, List<List<BigInteger>> rows) {
    var basis = new ArrayList<BigInteger[]>();
    var pivots = new ArrayList<Integer>();
    for (int r = 0; r < rows.size() && basis.size() < cap; r++) {
      BigInteger[] row = rows.get(r).toArray(new BigInteger[0]);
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
