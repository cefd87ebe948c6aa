package org.gabidulin.sim;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.SplittableRandom;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.reference.ReferenceModel;

/** A seeded batch of damaged words in direct buffers, with the answers that decoding must give. */
public final class Workload {
  private final int errorRank;
  private final ByteBuffer sent;
  private final ByteBuffer words;
  private final ByteBuffer messages;
  private final ByteBuffer ranks;

  /**
   * Makes {@code count} words whose errors have the given rank. The reference model makes the first
   * few thousand (fewer for long codes), and the rest repeat them.
   */
  public Workload(GabidulinCode code, int count, int errorRank, long seed) {
    FiniteField field = code.field();
    int wordBytes = code.n() * field.elementBytes();
    int messageBytes = code.k() * field.elementBytes();
    if (count < 1 || count > Integer.MAX_VALUE / wordBytes) {
      throw new IllegalArgumentException(
          "a batch of this code holds from 1 to %s words, not %s"
              .formatted(Integer.MAX_VALUE / wordBytes, count));
    }
    this.errorRank = errorRank;
    sent = ByteBuffer.allocateDirect(count * messageBytes);
    words = ByteBuffer.allocateDirect(count * wordBytes);
    messages = ByteBuffer.allocateDirect(count * messageBytes);
    ranks = ByteBuffer.allocateDirect(count);

    int distinct = Math.min(count, 7 + (1 << 18) / (code.n() * wordBytes));
    var random = new SplittableRandom(seed);
    ReferenceModel<Element> model = Models.of(code);
    for (int i = 0; i < distinct; i++) {
      List<Element> message = code.randomMessage(random);
      PackedWords.pack(field, message, sent, i * messageBytes);
      PackedWords.pack(
          field, code.damage(model.encode(message), errorRank, random), words, i * wordBytes);
    }
    repeat(sent, distinct * messageBytes);
    repeat(words, distinct * wordBytes);
  }

  static void repeat(ByteBuffer buffer, int period) {
    for (long at = period; at < buffer.limit(); at += period) {
      buffer.put((int) at, buffer, 0, (int) Math.min(period, buffer.limit() - at));
    }
  }

  /** Returns the messages that were sent. */
  public ByteBuffer sent() {
    return sent;
  }

  /** Returns the damaged words. */
  public ByteBuffer words() {
    return words;
  }

  /** Returns the buffer for the decoded messages. */
  public ByteBuffer messages() {
    return messages;
  }

  /** Returns the buffer for the decoded ranks. */
  public ByteBuffer ranks() {
    return ranks;
  }

  /**
   * Checks the decoded messages and ranks.
   *
   * @throws IllegalStateException if any is wrong
   */
  public void verify() {
    verify(sent, messages, ranks, errorRank);
  }

  static void verify(ByteBuffer sent, ByteBuffer messages, ByteBuffer ranks, int errorRank) {
    boolean right = messages.equals(sent);
    for (int i = 0; right && i < ranks.limit(); i++) {
      right = PackedWords.rank(ranks.get(i)) == errorRank;
    }
    if (!right) {
      throw new IllegalStateException("the decoder gave a wrong result");
    }
  }
}
