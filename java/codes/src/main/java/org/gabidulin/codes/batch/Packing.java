package org.gabidulin.codes.batch;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.internal.PackedWords;

/**
 * Turns words or messages into the packed form that batches take, and back. Each element takes
 * {@link FiniteField#elementBytes} bytes, little-endian, and nothing stands between the words.
 */
public final class Packing {
  private Packing() {}

  /**
   * Returns a direct buffer that holds the words from its start to its limit.
   *
   * @throws IllegalArgumentException unless the words are equally many elements of the field
   */
  public static ByteBuffer pack(FiniteField field, List<List<Element>> words) {
    int length = words.isEmpty() ? 0 : words.get(0).size();
    long bytes = (long) words.size() * length * field.elementBytes();
    if (bytes > Integer.MAX_VALUE) {
      throw new IllegalArgumentException("a batch holds under 2 GiB, not " + bytes + " bytes");
    }
    ByteBuffer batch = ByteBuffer.allocateDirect((int) bytes);
    int item = 0;
    for (List<Element> word : words) {
      Checks.elements("word " + (item + 1), word, length, field);
      PackedWords.putItem(field, word, batch, item++);
    }
    return batch;
  }

  /**
   * Returns the words of {@code length} entries that remain in a buffer, whose position stays.
   *
   * @throws IllegalArgumentException if a word is partial, or has an entry outside the field
   */
  public static List<List<Element>> unpack(FiniteField field, ByteBuffer batch, int length) {
    if (length < 1 || length > Integer.MAX_VALUE / field.elementBytes()) {
      throw new IllegalArgumentException("a word cannot have " + length + " entries");
    }
    int count = new Layout(field, "word", length, false).count(batch);
    return IntStream.range(0, count)
        .mapToObj(i -> PackedWords.item(field, batch, i, length))
        .toList();
  }
}
