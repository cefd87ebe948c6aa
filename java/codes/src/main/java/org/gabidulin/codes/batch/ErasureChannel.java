package org.gabidulin.codes.batch;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.erasure.Erasures;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.rank.ToldErrors;
import org.jspecify.annotations.Nullable;

/**
 * Adds an error of which the receiver is told a part.
 *
 * @param missing how many positions go missing, at random
 * @param knownValues how many independent values of the error the receiver is told
 * @param knownLocations how many independent locations it is told, beside the missing positions
 */
public record ErasureChannel(int missing, int knownValues, int knownLocations) {
  /**
   * What the receiver gets.
   *
   * @param word the damaged word, with zeros at the missing positions
   * @param erasures what it is told
   */
  public record Received(List<Element> word, Erasures<Element> erasures) {}

  /**
   * Requires that words of n entries have room for the erasures, and for a rank beside them.
   *
   * @throws IllegalArgumentException if they have not
   */
  public void check(FiniteField field, int n, int rank) {
    Checks.sizes(field.degree(), n, 1);
    if (rank < 0 || missing < 0 || knownValues < 0 || knownLocations < 0) {
      throw new IllegalArgumentException(
          "neither the rank nor a number of erasures may be negative");
    }
    if ((long) rank + missing + knownLocations > n) {
      throw new IllegalArgumentException(
          "the rank, the erasures and the known locations must add up to at most n = " + n);
    }
    if ((long) rank + knownValues > field.degree()) {
      throw new IllegalArgumentException(
          "the rank and the known values must add up to at most m = " + field.degree());
    }
  }

  /**
   * Damages a word. What the erasures leave unexplained has exactly the given rank.
   *
   * @throws IllegalArgumentException as {@link #check} does, or if an entry is not of the field
   */
  public Received transmit(
      FiniteField field, List<Element> word, int rank, RandomGenerator random) {
    Checks.elements("the word", word, word.size(), field);
    int n = word.size();
    ToldErrors errors = errors(field, n, rank);
    int size = field.elementBytes();
    ByteBuffer packed = PackedWords.packed(field, word);
    var batch =
        new ToldErrors.Batch(
            packed,
            packed,
            ByteBuffer.allocate((n + 7) / 8),
            (n + 7) / 8,
            ByteBuffer.allocate(knownValues * size),
            ByteBuffer.allocate(knownLocations * n * size));
    errors.add(batch, 1, random);
    return new Received(
        PackedWords.item(field, packed, 0, n),
        new Erasures<>(
            PackedWords.positions(batch.masks(), 0, n),
            PackedWords.item(field, batch.values(), 0, knownValues),
            PackedWords.items(field, batch.locations(), 0, knownLocations, n)));
  }

  /**
   * Damages the words of n entries that remain in a buffer, under the rules of {@link BatchCoder},
   * and returns how many there were. A seed gives the errors that it gives word by word.
   *
   * @param told holds the buffers that receive what is known of each word
   * @throws IllegalArgumentException as {@link #check} and {@link BatchEncoder#encode} do, or
   *     unless {@code told} has room for this channel's erasures
   */
  public int transmit(
      FiniteField field,
      int n,
      ByteBuffer words,
      int rank,
      RandomGenerator random,
      ByteBuffer received,
      BatchErasures told) {
    ToldErrors errors = errors(field, n, rank);
    Layout layout = Layout.ofWords(field, n);
    int count = layout.count(words);
    Overlap.refuse(
        Overlap.checkable(words, received),
        words.remaining(),
        received,
        layout.room(received, count));
    if (told.valueCount != knownValues || told.locationCount != knownLocations) {
      throw new IllegalArgumentException(
          "each word has %s known values and %s known locations, but the buffers are for %s and %s"
              .formatted(knownValues, knownLocations, told.valueCount, told.locationCount));
    }
    int maskBytes = missing == 0 && told.missing == null ? 0 : (n + 7) / 8;
    long bytes = (long) count * field.elementBytes();
    ByteBuffer masks = room(told.missing, "missing position", (long) count * maskBytes);
    ByteBuffer values = room(told.values, "known value", bytes * knownValues);
    ByteBuffer locations = room(told.locations, "known location", bytes * knownLocations * n);
    errors.add(
        new ToldErrors.Batch(words, received, masks, maskBytes, values, locations), count, random);
    return count;
  }

  private static ByteBuffer room(@Nullable ByteBuffer given, String noun, long bytes) {
    ByteBuffer buffer = given == null ? ByteBuffer.allocate(0) : given;
    Layout.room(buffer, noun, bytes);
    return buffer;
  }

  private ToldErrors errors(FiniteField field, int n, int rank) {
    check(field, n, rank);
    return new ToldErrors(field, n, rank, missing, knownValues, knownLocations);
  }
}
