package org.gabidulin.sim;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.FamilyCoder;

/** Encodes, damages and decodes a block of words at once. */
final class BatchTrials implements Experiment.Trials {
  /** The words of a block: a multiple of every engine's lanes. */
  static final int BLOCK = 1024;

  private final FamilyCoder coder;
  private final int lost;
  private final ByteBuffer sent;
  private final ByteBuffer words;
  private final ByteBuffer decoded;
  private final ByteBuffer ranks = buffer(1);
  private ByteBuffer received = buffer(0);

  /** Takes a coder, which it closes, and the dimensions that a subspace loses. */
  BatchTrials(FamilyCoder coder, int lost) {
    this.coder = coder;
    this.lost = lost;
    sent = buffer(coder.messageBytes());
    words = buffer(coder.wordBytes());
    decoded = buffer(coder.messageBytes() * coder.listSize());
  }

  private static ByteBuffer buffer(int bytesEach) {
    return ByteBuffer.allocateDirect(BLOCK * bytesEach);
  }

  @Override
  public Counts run(String scheme, int rank, int count, SplittableRandom random) {
    int length = coder.receivedLength(lost, rank);
    if (received.capacity() < BLOCK * coder.wordBytes(length)) {
      received = buffer(coder.wordBytes(length));
    }
    coder.randomMessages(sent.limit(count * coder.messageBytes()), random);
    coder.encode(sent, words.limit(count * coder.wordBytes()));
    received.limit(count * coder.wordBytes(length));
    if (coder.isSubspaceCode()) {
      coder.transmit(words, lost, rank, random, received);
    } else {
      coder.damage(words, rank, random, received);
    }
    coder.decode(length, received, decoded, ranks);
    return compare(coder, sent, decoded, ranks);
  }

  /** Judges what a coder has decoded, for each message that was sent. */
  static Counts compare(FamilyCoder coder, ByteBuffer sent, ByteBuffer decoded, ByteBuffer ranks) {
    int size = coder.messageBytes();
    int count = sent.limit() / size;
    byte[] expected = new byte[count * size];
    byte[] found = new byte[expected.length * coder.listSize()];
    sent.get(0, expected);
    decoded.get(0, found);
    boolean lists = coder.isListDecoder();
    int refused = 0;
    int right = 0;
    long listed = 0;
    for (int i = 0; i < count; i++) {
      byte rank = ranks.get(i);
      int length = rank == BatchDecoder.UNDECODABLE ? 0 : lists ? rank : 1;
      refused += length == 0 ? 1 : 0;
      listed += length;
      for (int at = i * coder.listSize() * size; length > 0; length--, at += size) {
        right += Arrays.equals(expected, i * size, (i + 1) * size, found, at, at + size) ? 1 : 0;
      }
    }
    return new Counts(right, refused, count - right - refused, lists ? listed : 0);
  }

  @Override
  public void close() {
    coder.close();
  }
}
