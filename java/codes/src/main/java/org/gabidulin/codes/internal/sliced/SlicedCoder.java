package org.gabidulin.codes.internal.sliced;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.gabidulin.codes.internal.PackedWords;

/** One thread's working memory, and the passes that encode or decode up to 64 words in it. */
public final class SlicedCoder {
  /** The most words of one call. */
  public static final int LANES = Slicer.LANES;

  private final SlicedConstants constants;
  private final int k;
  private final Slicer slicer;
  private final Multiplier factor;
  private final Multiplier byInverse;
  private final SlicedRows rows;
  private final long[][] word;
  private final long[][] message;
  private final long[][] numerator;
  private final long[] power;
  private final long[] conjugate;

  public SlicedCoder(SlicedConstants constants) {
    this.constants = constants;
    k = constants.k;
    slicer = new Slicer(constants);
    factor = new Multiplier(constants);
    byInverse = new Multiplier(constants);
    rows = new SlicedRows(constants, factor, byInverse);
    word = new long[constants.n][constants.bits];
    message = new long[k][constants.bits];
    numerator = new long[k + constants.radius][constants.bits];
    power = new long[constants.bits];
    conjugate = new long[constants.bits];
  }

  public void encode(ByteBuffer messages, ByteBuffer words, int first, int lanes) {
    slicer.read(messages, first, lanes, message);
    clear(word);
    if (constants.systematic) {
      // Re-encoding the message followed by zeros leaves f0's values after it.
      copyMessage(message, word);
      reencode();
      copyMessage(message, word);
    } else {
      for (int i = 0; i < k; i++) {
        factor.expand(message[i]);
        addMultiples(word, 0, constants.generator[i], 0, constants.n);
      }
    }
    slicer.write(word, words, first, lanes);
  }

  public void decode(
      ByteBuffer words, ByteBuffer messages, ByteBuffer ranks, int first, int lanes) {
    slicer.read(words, first, lanes, word);
    if (constants.systematic) {
      copyMessage(word, message);
    } else {
      clear(message);
    }
    reencode();
    long failed = 0;
    if (nonzeroFrom(word, k) == 0) {
      Arrays.fill(rows.degreeAtLeast, 0);
    } else {
      rows.interpolate(word);
      failed = rows.degreeAtLeast[constants.radius + 1] | ~SlicedRows.nonzero(rows.d(0)) | divide();
    }
    for (long[] entry : message) {
      Multiplier.addOne(entry, failed, entry);
    }
    slicer.write(message, messages, first, lanes);
    for (int lane = 0; lane < lanes; lane++) {
      ranks.put(
          ranks.position() + first + lane,
          ((failed >>> lane) & 1) != 0 ? PackedWords.UNDECODABLE : degree(lane));
    }
  }

  private byte degree(int lane) {
    long degree = 0;
    for (int j = 1; j <= constants.radius; j++) {
      degree += (rows.degreeAtLeast[j] >>> lane) & 1;
    }
    return (byte) degree;
  }

  /** Subtracts f0's values from the word and, for a plain code, adds f0 to the message. */
  private void reencode() {
    for (int i = 0; i < k; i++) {
      factor.expand(word[i]);
      addMultiples(word, 0, constants.newtonValues[i], i + 1, constants.n);
      if (!constants.systematic) {
        addMultiples(message, 0, constants.newton[i], 0, i + 1);
      }
    }
  }

  /** Divides W∘Π by D from the low end into the message. Returns the lanes with a remainder. */
  private long divide() {
    clear(numerator);
    for (int j = 0; j < constants.radius; j++) {
      factor.expand(rows.w(j));
      addMultiples(numerator, j, constants.annihilator[j], 0, k + 1);
    }
    invert(rows.d(0));
    for (int i = 0; i < k; i++) {
      long[] quotient = numerator[i];
      byInverse.multiply(quotient);
      factor.expand(quotient);
      for (int j = 1; j <= constants.radius; j++) {
        factor.addConjugateProduct(
            numerator[i + j], rows.d(j), j * constants.sigmaShift % constants.bits);
      }
      if (constants.systematic) {
        addMultiples(message, 0, constants.generator[i], 0, k);
      } else {
        Multiplier.addOne(message[i], -1, quotient);
      }
    }
    return nonzeroFrom(numerator, k);
  }

  /** Expands 1/a = a^(2^bits − 2). {@code power} is a^(2^ones − 1) as ones grows to bits − 1. */
  private void invert(long[] a) {
    System.arraycopy(a, 0, power, 0, a.length);
    byInverse.expand(a);
    int goal = constants.bits - 1;
    int ones = 1;
    for (int bit = Integer.highestOneBit(goal) >> 1; bit > 0; bit >>= 1) {
      Multiplier.shift(conjugate, power, ones);
      factor.expand(conjugate);
      factor.multiply(power);
      ones *= 2;
      if ((goal & bit) != 0) {
        Multiplier.shift(conjugate, power, 1);
        Arrays.fill(power, 0);
        byInverse.addProduct(power, conjugate);
        ones++;
      }
    }
    Multiplier.shift(conjugate, power, 1);
    byInverse.expand(conjugate);
  }

  /** Adds the factor times {@code multiples[j]} to {@code sums[offset + j]}, over a range of j. */
  private void addMultiples(long[][] sums, int offset, byte[][] multiples, int from, int to) {
    for (int j = from; j < to; j++) {
      factor.addConstantProduct(sums[offset + j], multiples[j]);
    }
  }

  private static long nonzeroFrom(long[][] elements, int first) {
    long lanes = 0;
    for (int i = first; i < elements.length; i++) {
      lanes |= SlicedRows.nonzero(elements[i]);
    }
    return lanes;
  }

  private void copyMessage(long[][] from, long[][] to) {
    for (int i = 0; i < k; i++) {
      System.arraycopy(from[i], 0, to[i], 0, constants.bits);
    }
  }

  private static void clear(long[][] elements) {
    for (long[] element : elements) {
      Arrays.fill(element, 0);
    }
  }
}
