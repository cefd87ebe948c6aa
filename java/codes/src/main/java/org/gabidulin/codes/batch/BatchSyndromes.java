package org.gabidulin.codes.batch;

import java.nio.ByteBuffer;
import org.gabidulin.codes.augmented.AugmentedCode;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.engine.Kernel;
import org.gabidulin.codes.internal.engine.PairRequest;

/**
 * Takes the syndromes of batches of packed words, as {@link BatchDecoder#decodeSyndromes} reads
 * them. A syndrome is a word's last n − k entries, less those of the codeword with the same first
 * k.
 */
public final class BatchSyndromes extends BatchCoder {
  /** A multiple of every engine's lanes. */
  private static final int PIECE = 512;

  private final Layout syndromeLayout;

  private BatchSyndromes(PairRequest request, BatchOptions options) {
    super(request, openWords(request, options), options.splitter);
    syndromeLayout = layout("syndrome", request.code().n() + request.tail() - request.code().k());
  }

  /** Opens the fastest engine. */
  public static BatchSyndromes open(GabidulinCode code) {
    return open(code, BatchOptions.defaults());
  }

  /**
   * Opens an engine.
   *
   * @throws IllegalArgumentException if the engine that was named cannot serve, or k = n
   */
  public static BatchSyndromes open(GabidulinCode code, BatchOptions options) {
    requireChecks(code.n(), code.k());
    return new BatchSyndromes(options.request(code.withSystematic(true)), options);
  }

  /**
   * Opens an engine for an augmented code, whose syndromes end in the words' tails.
   *
   * @throws IllegalArgumentException if the engine cannot serve, the code's reach is above 254, or
   *     k = n
   */
  public static BatchSyndromes open(AugmentedCode code, BatchOptions options) {
    requireChecks(code.n(), code.k());
    return new BatchSyndromes(options.request(code.withSystematic(true)), options);
  }

  static void requireChecks(int n, int k) {
    if (k == n) {
      throw new IllegalArgumentException("a code with k = n = %s has no syndromes".formatted(n));
    }
  }

  /** Returns the bytes of one packed syndrome. */
  public int syndromeBytes() {
    return syndromeLayout.bytes();
  }

  /**
   * Takes the syndromes of the words that remain in a buffer, and returns how many there were.
   *
   * @throws IllegalArgumentException if a word is partial or has an entry outside the field, or the
   *     output is too small, is read-only or overlaps the input
   */
  public int syndromes(ByteBuffer words, ByteBuffer syndromes) {
    Kernel kernel = kernel();
    int count = wordLayout.count(words);
    int bytes = syndromeLayout.room(syndromes, count);
    ByteBuffer input = Overlap.checkable(words, syndromes);
    Overlap.refuse(input, input.remaining(), syndromes, bytes);
    splitter.run(count, wordBytes(), (first, some) -> take(kernel, input, syndromes, first, some));
    return count;
  }

  private void take(Kernel kernel, ByteBuffer words, ByteBuffer syndromes, int first, int count) {
    int head = messageBytes();
    int rest = syndromeBytes();
    int whole = wordBytes();
    int most = Math.min(count, PIECE);
    byte[] piece = new byte[most * whole];
    byte[] heads = new byte[most * head];
    byte[] codewords = new byte[most * whole];
    for (int at = first; at < first + count; at += most) {
      int some = Math.min(most, first + count - at);
      words.get(words.position() + at * whole, piece, 0, some * whole);
      for (int i = 0; i < some; i++) {
        System.arraycopy(piece, i * whole, heads, i * head, head);
      }
      kernel.encode(ByteBuffer.wrap(heads), ByteBuffer.wrap(codewords), 0, some);
      PackedWords.subtract(request.code().field(), piece, codewords, some * whole);
      for (int i = 0; i < some; i++) {
        System.arraycopy(piece, i * whole + head, codewords, i * rest, rest);
      }
      syndromes.put(syndromes.position() + at * rest, codewords, 0, some * rest);
    }
  }
}
