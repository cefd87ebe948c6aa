package org.gabidulin.codes.batch;

import java.nio.ByteBuffer;
import org.gabidulin.codes.augmented.AugmentedCode;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.engine.Kernel;
import org.gabidulin.codes.internal.engine.PairRequest;
import org.gabidulin.codes.internal.engine.SyndromeKernel;

/** Decodes batches of packed words. The fast engines allocate nothing for a word. */
public final class BatchDecoder extends BatchCoder {
  /** The rank of a word that has no codeword within the radius. Its message is zero. */
  public static final byte UNDECODABLE = PackedWords.UNDECODABLE;

  private BatchDecoder(PairRequest request, BatchOptions options) {
    super(request, openWords(request, options), options.splitter);
  }

  /**
   * Returns the rank that a byte of {@code ranks} stands for, or −1 for {@link #UNDECODABLE}. An
   * augmented code may correct a rank from 128 to 254, whose byte is negative.
   */
  public static int rank(byte stored) {
    return PackedWords.rank(stored);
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
    return new BatchDecoder(options.request(code), options);
  }

  /**
   * Opens a decoder for an augmented code, whose words include their tails. It runs in constant
   * time unless the options {@link BatchOptions#withVariableTime decline} that.
   *
   * @throws IllegalArgumentException if the engine cannot serve, or the code's reach is above 254
   */
  public static BatchDecoder open(AugmentedCode code, BatchOptions options) {
    return new BatchDecoder(options.request(code), options);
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
    ByteBuffer input =
        Overlap.apart(words, messages, messageLayout.room(messages, count), ranks, count);
    splitter.run(
        count, wordBytes(), (first, some) -> kernel.decode(input, messages, ranks, first, some));
    return count;
  }

  /**
   * Finds the errors of the syndromes that remain in a buffer, and returns how many there were. A
   * syndrome has n − k entries and its error n, which are zero if the rank is {@link #UNDECODABLE}.
   *
   * @throws IllegalArgumentException as {@link #decode} does, or if k = n
   */
  public int decodeSyndromes(ByteBuffer syndromes, ByteBuffer errors, ByteBuffer ranks) {
    int n = request.code().n() + request.tail();
    int k = request.code().k();
    BatchSyndromes.requireChecks(n, k);
    SyndromeKernel kernel = SyndromeKernel.of(kernel(), request.code().field(), n, k);
    int count = layout("syndrome", n - k).count(syndromes);
    ByteBuffer input =
        Overlap.apart(syndromes, errors, layout("error", n).room(errors, count), ranks, count);
    splitter.run(
        count, wordBytes(), (first, some) -> kernel.decode(input, errors, ranks, first, some));
    return count;
  }
}
