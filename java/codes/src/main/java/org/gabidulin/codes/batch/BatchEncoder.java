package org.gabidulin.codes.batch;

import java.nio.ByteBuffer;
import org.gabidulin.codes.augmented.AugmentedCode;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.engine.Kernel;
import org.gabidulin.codes.internal.engine.PairRequest;

/** Encodes batches of packed messages. The fast engines allocate nothing for a word. */
public final class BatchEncoder extends BatchCoder {
  private BatchEncoder(PairRequest request, BatchOptions options) {
    super(request, openWords(request, options), options.splitter);
  }

  /** Opens an encoder on the fastest engine. */
  public static BatchEncoder open(GabidulinCode code) {
    return open(code, BatchOptions.defaults());
  }

  /**
   * Opens an encoder.
   *
   * @throws IllegalArgumentException if the engine that was named cannot serve the code here
   */
  public static BatchEncoder open(GabidulinCode code, BatchOptions options) {
    return new BatchEncoder(options.request(code), options);
  }

  /**
   * Opens an encoder for an augmented code, whose words include their tails. It runs in constant
   * time unless the options {@link BatchOptions#withVariableTime decline} that.
   *
   * @throws IllegalArgumentException if the engine cannot serve, or the code's reach is above 254
   */
  public static BatchEncoder open(AugmentedCode code, BatchOptions options) {
    return new BatchEncoder(options.request(code), options);
  }

  /**
   * Encodes the messages that remain in a buffer, and returns how many there were.
   *
   * @throws IllegalArgumentException if a message is partial or has an entry outside the field, or
   *     the output is too small, is read-only or overlaps the input
   */
  public int encode(ByteBuffer messages, ByteBuffer words) {
    Kernel kernel = kernel();
    int count = messageLayout.count(messages);
    int wordsBytes = wordLayout.room(words, count);
    ByteBuffer input = Overlap.checkable(messages, words);
    Overlap.refuse(input, input.remaining(), words, wordsBytes);
    splitter.run(count, wordBytes(), (first, some) -> kernel.encode(input, words, first, some));
    return count;
  }
}
