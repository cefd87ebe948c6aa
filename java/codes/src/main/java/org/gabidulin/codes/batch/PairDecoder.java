package org.gabidulin.codes.batch;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.function.Function;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.engine.PairBatch;
import org.gabidulin.codes.internal.engine.PairKernel;
import org.gabidulin.codes.internal.engine.PairKernels;
import org.gabidulin.codes.internal.engine.PairRequest;
import org.gabidulin.codes.internal.rank.WordRanks;
import org.jspecify.annotations.Nullable;

/**
 * Decodes batches in which each word has its own erasures or its own points. An undecodable word
 * gets the rank {@link BatchDecoder#UNDECODABLE} and a message of zeros.
 */
public final class PairDecoder extends BatchCoder {
  private final WordRanks metric;

  private PairDecoder(PairRequest request, BatchOptions options) {
    super(request, PairKernels.open(request), options.splitter);
    metric = new WordRanks(request.code().field());
  }

  /** Opens a decoder on the fastest engine. */
  public static PairDecoder open(GabidulinCode code) {
    return open(code, BatchOptions.defaults());
  }

  /**
   * Opens a decoder.
   *
   * @throws IllegalArgumentException if the engine that was named cannot serve the code here
   */
  public static PairDecoder open(GabidulinCode code, BatchOptions options) {
    return new PairDecoder(options.request(code), options);
  }

  /**
   * Decodes the words that remain in a buffer, and returns how many there were. A rank leaves out
   * what the erasures explain.
   *
   * @throws IllegalArgumentException as {@link BatchDecoder#decode} does, or unless the erasures
   *     are those of as many words
   */
  public int decode(
      ByteBuffer words, BatchErasures erasures, ByteBuffer messages, ByteBuffer ranks) {
    return decode(request.code().n(), null, words, erasures, messages, ranks);
  }

  /**
   * Decodes words that have their own points, and returns how many there were. A word is {@code
   * pairs} elements, and so are its points, which may be dependent or zero. For the pairs of a
   * received subspace whose points lie in the span of the code's, this is the KK code's decoder,
   * and a rank is the number of dimensions added.
   *
   * @throws IllegalArgumentException as {@link BatchDecoder#decode} does, or unless the points are
   *     as many as the entries
   */
  public int decodePairs(
      int pairs, ByteBuffer points, ByteBuffer words, ByteBuffer messages, ByteBuffer ranks) {
    if (pairs < 1) {
      throw new IllegalArgumentException("a word cannot have " + pairs + " pairs");
    }
    return decode(
        pairs, Objects.requireNonNull(points), words, BatchErasures.none(), messages, ranks);
  }

  private int decode(
      int length,
      @Nullable ByteBuffer points,
      ByteBuffer words,
      BatchErasures known,
      ByteBuffer messages,
      ByteBuffer ranks) {
    var kernel = (PairKernel) kernel();
    request.require(length, known.valueCount, known.locationCount);
    int count = layout("word", length).count(words);
    checkElements(points, "point list", length, count);
    checkElements(known.values, "value list", known.valueCount, count);
    checkLocations(known, length, count);
    checkMissing(known.missing, length, count);
    int room = messageLayout.room(messages, count);
    Function<@Nullable ByteBuffer, @Nullable ByteBuffer> apart =
        input -> input == null ? null : Overlap.apart(input, messages, room, ranks, count);
    var batch =
        new PairBatch(
            length,
            Overlap.apart(words, messages, room, ranks, count),
            apart.apply(points),
            apart.apply(known.missing),
            known.valueCount,
            apart.apply(known.values),
            known.locationCount,
            apart.apply(known.locations));
    splitter.run(
        count, wordBytes(), (first, some) -> kernel.decode(batch, messages, ranks, first, some));
    return count;
  }

  private void checkElements(@Nullable ByteBuffer input, String noun, int entries, int count) {
    if (input != null) {
      Layout layout = layout(noun, entries);
      checkSize(input, noun + "s", (long) count * layout.bytes(), count);
      layout.count(input);
    }
  }

  private static void checkSize(ByteBuffer input, String name, long bytes, int count) {
    Layout.requireAlive(input);
    if (input.remaining() != bytes) {
      throw new IllegalArgumentException(
          "the %s of %s words take %s bytes, but their buffer has %s remaining"
              .formatted(name, count, bytes, input.remaining()));
    }
  }

  private void checkLocations(BatchErasures known, int length, int count) {
    if (known.locations == null) {
      return;
    }
    if (request.constantTime()) {
      throw new IllegalArgumentException("known locations cannot be used in constant time");
    }
    checkElements(known.locations, "location list", known.locationCount * length, count);
    FiniteField field = request.code().field();
    if (metric.lieInSubfield(known.locations)) {
      return;
    }
    for (int row = 0; row < count * known.locationCount; row++) {
      Checks.inSubfield(
          "a known location of word " + row / known.locationCount + " (counting from 0)",
          PackedWords.item(field, known.locations, row, length),
          field);
    }
  }

  private static void checkMissing(@Nullable ByteBuffer missing, int length, int count) {
    if (missing != null) {
      int size = (length + 7) / 8;
      checkSize(missing, "missing positions", (long) count * size, count);
      Layout.refuseSpareBits(
          missing, size, length, "missing positions must be below n = " + length);
    }
  }
}
