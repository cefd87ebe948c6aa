package org.gabidulin.codes.internal.engine;

import java.math.BigInteger;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.codes.internal.reference.PlainCode;
import org.jspecify.annotations.Nullable;

/**
 * A task of the step on L + 1 rows, with its sizes. The native core's job.h has their meaning.
 *
 * @param task the task
 * @param k the dimension
 * @param pairs the points of a word, or its vectors
 * @param order L
 * @param turns a power of σ, or a number of conjugates
 * @param terms the coefficients in each place of an MV row
 * @param eta a twisted code's η
 */
public record FamilyJob(
    FamilyTask task, int k, int pairs, int order, int turns, int terms, @Nullable Element eta) {
  /** Returns the decoding of interleaved words. */
  public static FamilyJob interleaved(int n, int k, int order, boolean shareLocations) {
    FamilyTask task = shareLocations ? FamilyTask.DECODE_SHARED_LOCATIONS : FamilyTask.DECODE_PAIRS;
    return new FamilyJob(task, k, n, order, 0, 0, null);
  }

  /** Returns the encoding or the decoding of a twisted code, in which f_k = η·f_0^(q^twist). */
  public static FamilyJob twisted(FamilyTask task, PlainCode base, Element eta, int twist) {
    BigInteger m = BigInteger.valueOf(base.field().degree());
    BigInteger turns =
        BigInteger.valueOf(base.s()).modInverse(m).multiply(BigInteger.valueOf(twist));
    return new FamilyJob(task, base.k(), base.n(), 1, turns.mod(m).intValue(), 0, eta);
  }

  /** Returns the encoding of an MV code. */
  public static FamilyJob mvEncoding(int l, int k, int listSize) {
    return new FamilyJob(FamilyTask.ENCODE_MV, k, l, listSize, 0, 0, null);
  }

  /**
   * Returns the interpolation of so many vectors of an MV code. The least row's degree is at most
   * the rows' mean, and at most that of σ^(ml) − 1.
   */
  public static FamilyJob mvInterpolation(int m, int l, int k, int listSize, int vectors) {
    long degrees = (long) vectors * m + (long) listSize * (listSize + 1) / 2 * (k - 1);
    int terms = 1 + (int) Math.min(degrees / (listSize + 1), (long) m * l);
    return new FamilyJob(FamilyTask.INTERPOLATE_MV, k, vectors, listSize, m, terms, null);
  }

  /** Returns the finding of the ranks of words of n entries. */
  public static FamilyJob ranks(int n) {
    return new FamilyJob(FamilyTask.FIND_RANKS, 1, n, 1, 0, 0, null);
  }

  /** Returns the elements that it reads for each word. */
  public int inputs() {
    return switch (task) {
      case ENCODE_PAIRS, ENCODE_TWISTED, ENCODE_MV -> k;
      case INTERPOLATE_MV -> pairs * (order + 1);
      default -> pairs * order;
    };
  }

  /** Returns the elements that it writes for each word. */
  public int outputs() {
    return switch (task) {
      case ENCODE_PAIRS, ENCODE_TWISTED -> pairs;
      case ENCODE_MV -> pairs * (order + 1);
      case INTERPOLATE_MV -> terms * (order + 1);
      case FIND_RANKS -> 0;
      default -> k * order;
    };
  }
}
