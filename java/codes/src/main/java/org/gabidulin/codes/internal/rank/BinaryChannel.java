package org.gabidulin.codes.internal.rank;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.internal.Draws;

/**
 * The operator channel for q = 2, on packed vectors: it keeps a uniform subspace of what was sent,
 * adds foreign vectors, and delivers a uniform basis. Stored simulations depend on the order of its
 * draws. One thread uses it at a time.
 */
public final class BinaryChannel {
  private final int vectorBytes;
  private final int lost;
  private final long[][] sent;
  private final long[][] mixed;
  private final long[] drawn;

  /** The bits of a vector that belong to its entries after the first. */
  private final long[] payload;

  private final BitSpan span;
  private RandomGenerator random;

  /** Takes the vectors of a codeword and their entries, and the dimensions to lose and to add. */
  public BinaryChannel(
      FiniteField field, int n, int width, int lost, int added, RandomGenerator random) {
    this.lost = lost;
    this.random = random;
    vectorBytes = width * field.elementBytes();
    int longs = (vectorBytes + Long.BYTES - 1) / Long.BYTES;
    sent = new long[n][longs];
    mixed = new long[n - lost + added][longs];
    drawn = new long[longs];
    payload = Slots.usedBits(field, 1, width);
    span = new BitSpan(n + added, longs);
  }

  /** Takes one codeword through. The two indices are of bytes. */
  public void transmit(ByteBuffer words, int from, ByteBuffer received, int to) {
    for (int i = 0; i < sent.length; i++) {
      BitSpan.read(words, from + i * vectorBytes, vectorBytes, sent[i]);
    }
    int kept = sent.length - lost;
    span.clear();
    for (int i = 0; i < kept; i++) {
      draw(mixed[i], sent, false);
    }
    for (long[] vector : sent) {
      span.add(vector);
    }
    for (int i = kept; i < mixed.length; i++) {
      draw(mixed[i], sent, true);
    }
    span.clear();
    for (int i = 0; i < mixed.length; i++) {
      draw(drawn, mixed, false);
      for (int b = 0; b < vectorBytes; b++) {
        received.put(to + i * vectorBytes + b, (byte) (drawn[b / Long.BYTES] >>> (Byte.SIZE * b)));
      }
    }
  }

  /** Draws a combination that lies outside the span, and adds it to that. */
  private void draw(long[] vector, long[][] basis, boolean forged) {
    for (int rejected = 0; ; rejected++) {
      random = Draws.sound(random, rejected);
      Arrays.fill(vector, 0);
      long coins = 0;
      for (int i = 0; i < basis.length; i++) {
        coins = i % Long.SIZE == 0 ? random.nextLong() : coins >>> 1;
        BitSpan.addTo(vector, basis[i], coins);
      }
      for (int l = 0; forged && l < vector.length; l++) {
        vector[l] ^= random.nextLong() & payload[l];
      }
      if (span.add(vector)) {
        return;
      }
    }
  }
}
