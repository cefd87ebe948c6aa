package org.gabidulin.codes.batch;

import java.nio.ByteBuffer;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.engine.Kernel;

/** Decodes batches of packed words. The fast engines allocate nothing for a word. */
public final class BatchDecoder extends BatchCoder {
  /** The rank of a word that has no codeword within the radius. Its message is zero. */
  public static final byte UNDECODABLE = PackedWords.UNDECODABLE;

  private BatchDecoder(GabidulinCode code, BatchOptions options) {
    super(code, options);
  }

  /** Opens a decoder on the fastest engine. */
  public static BatchDecoder open(GabidulinCode code) {
    return open(code, BatchOptions.defaults());
  }

  /**
   * Opens a decoder.
   *
   * @throws IllegalArgumentException if the engine that was named cannot serve the code here
   */
  public static BatchDecoder open(GabidulinCode code, BatchOptions options) {
    return new BatchDecoder(code, options);
  }

  /**
   * Decodes the words that remain in a buffer, and returns how many there were.
   *
   * @param ranks receives one byte a word: its error's rank, or {@link #UNDECODABLE}
   * @throws IllegalArgumentException if a word is partial or has an entry outside the field, or an
   *     output is too small, is read-only or overlaps another buffer
   */
  public int decode(ByteBuffer words, ByteBuffer messages, ByteBuffer ranks) {
    Kernel kernel = kernel();
    int count = wordLayout.count(words);
    int messagesBytes = messageLayout.room(messages, count);
    Layout.room(ranks, "rank", count);
    ByteBuffer input = Overlap.checkable(Overlap.checkable(words, messages), ranks);
    Overlap.refuse(input, input.remaining(), messages, messagesBytes);
    Overlap.refuse(input, input.remaining(), ranks, count);
    Overlap.refuse(messages, messagesBytes, ranks, count);
    splitter.run(
        count, wordBytes(), (first, some) -> kernel.decode(input, messages, ranks, first, some));
    return count;
  }
}
