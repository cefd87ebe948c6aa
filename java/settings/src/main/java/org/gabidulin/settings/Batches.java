package org.gabidulin.settings;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.batch.BatchErasures;
import org.gabidulin.codes.batch.BatchOptions;
import org.gabidulin.codes.batch.BatchRanks;
import org.gabidulin.codes.batch.FamilyCoder;
import org.gabidulin.codes.batch.PairDecoder;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.Shape;
import org.jspecify.annotations.Nullable;

/** The batch calls of a {@link NamedCode}, under the rules of {@link FamilyCoder}. */
public final class Batches implements AutoCloseable {
  private final Code<?, ?> code;
  private final FamilyCoder coder;
  private final BatchOptions options;
  private final Map<Integer, BatchRanks> ranksByLength = new ConcurrentHashMap<>();
  private @Nullable PairDecoder erasures;
  private boolean closed;

  Batches(Code<?, ?> code, FamilyCoder coder, BatchOptions options) {
    this.code = code;
    this.coder = coder;
    this.options = options;
  }

  /** Returns what encodes, damages and decodes. */
  public FamilyCoder coder() {
    return coder;
  }

  /**
   * Decodes words with the parts of a {@link BatchErasures}, and returns how many there were.
   *
   * @throws IllegalArgumentException as {@link PairDecoder#decode} does, or unless the code is
   *     plain and its engine has such a decoder
   */
  public int decodeErased(
      ByteBuffer words,
      ByteBuffer missing,
      int valueCount,
      ByteBuffer values,
      int locationCount,
      ByteBuffer locations,
      ByteBuffer messages,
      ByteBuffer ranks) {
    BatchErasures told = BatchErasures.of(missing, valueCount, values, locationCount, locations);
    return erasures().decode(words, told, messages, ranks);
  }

  private synchronized PairDecoder erasures() {
    if (closed) {
      throw new IllegalStateException("the batches are closed");
    }
    if (!(code instanceof GabidulinCode plain)) {
      throw new IllegalArgumentException("erasures apply only to a plain Gabidulin code");
    }
    if (erasures == null) {
      erasures = PairDecoder.open(plain, options);
    }
    return erasures;
  }

  /**
   * Writes each word less the codeword of its message, and returns how many there were.
   *
   * @throws IllegalArgumentException as {@link FamilyCoder#encode} does, for a subspace code, or
   *     unless the words and the room for errors are as many as the messages
   */
  public int errors(ByteBuffer words, ByteBuffer messages, ByteBuffer errors) {
    long bytes = (long) messages.remaining() / coder.messageBytes() * coder.wordBytes();
    if (coder.isSubspaceCode()) {
      throw new IllegalArgumentException("a subspace has no error to subtract");
    } else if (words.remaining() != bytes || errors.remaining() < bytes || errors.isReadOnly()) {
      throw new IllegalArgumentException(
          "the words and the errors of these messages each need " + bytes + " bytes");
    }
    byte[] found = new byte[words.remaining()];
    byte[] sent = new byte[found.length];
    words.get(words.position(), found);
    int count = coder.encode(messages, ByteBuffer.wrap(sent));
    PackedWords.subtract(coder.field(), found, sent, found.length);
    errors.put(errors.position(), found);
    return count;
  }

  /**
   * Returns the rank of each word that remains in a buffer.
   *
   * @param length the length of a word's outermost list, as for {@link FamilyCoder#wordBytes(int)}
   * @throws IllegalArgumentException if a word is partial or has an entry outside the field
   */
  public int[] ranks(int length, ByteBuffer words) {
    int bytes = coder.wordBytes(length);
    if (coder.wordShape().size() == 1) {
      return ranksByLength
          .computeIfAbsent(length, n -> BatchRanks.of(coder.field(), n))
          .ranks(words);
    } else if (words.remaining() % bytes != 0) {
      throw new IllegalArgumentException("the last word has fewer than " + bytes + " bytes");
    }
    Shape shape = new Shape(coder.field(), coder.wordShape()).withLength(length);
    return IntStream.range(0, words.remaining() / bytes)
        .map(i -> code.rank(shape.get(words, i)))
        .toArray();
  }

  /** Frees the engines' memory. */
  @Override
  public synchronized void close() {
    closed = true;
    coder.close();
    if (erasures != null) {
      erasures.close();
    }
  }
}
