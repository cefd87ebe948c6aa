package org.gabidulin.codes.batch;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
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
  private static final long LOW_THREE = 0xff_ffffL;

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

  /**
   * Packs little-endian integers as elements of 3, 5, 6 or 7 bytes, from an {@code int} each for 3
   * bytes and else from a {@code long}. What does not fit is cut off. No buffer's position moves.
   *
   * @throws IllegalArgumentException unless both buffers have room for equally many such elements
   */
  public static void narrow(FiniteField field, ByteBuffer integers, ByteBuffer elements) {
    int size = field.elementBytes();
    int width = width(size, integers, elements);
    ByteBuffer from = integers.slice().order(ByteOrder.LITTLE_ENDIAN);
    ByteBuffer to = elements.slice().order(ByteOrder.LITTLE_ENDIAN);
    int step = size == 3 ? 6 : size;
    int longs = Math.max(0, to.limit() - Long.BYTES + step) / step;
    // Each long spills over the elements that are still to come.
    for (int i = 0; i < longs; i++) {
      long value = from.getLong(i * Long.BYTES);
      to.putLong(i * step, size == 3 ? (value & LOW_THREE) | (value >>> 32 << 24) : value);
    }
    for (int at = longs * step; at < to.limit(); at++) {
      to.put(at, from.get(at / size * width + at % size));
    }
  }

  /**
   * Undoes {@link #narrow}.
   *
   * @throws IllegalArgumentException as that does
   */
  public static void widen(FiniteField field, ByteBuffer elements, ByteBuffer integers) {
    int size = field.elementBytes();
    int width = width(size, integers, elements);
    ByteBuffer from = elements.slice().order(ByteOrder.LITTLE_ENDIAN);
    ByteBuffer to = integers.slice().order(ByteOrder.LITTLE_ENDIAN);
    int step = size == 3 ? 6 : size;
    int longs = Math.max(0, from.limit() - Long.BYTES + step) / step;
    long used = -1L >>> (Long.SIZE - Byte.SIZE * step);
    for (int i = 0; i < longs; i++) {
      long value = from.getLong(i * step) & used;
      to.putLong(i * Long.BYTES, size == 3 ? (value & LOW_THREE) | (value >>> 24 << 32) : value);
    }
    for (int at = longs * Long.BYTES; at < to.limit(); at++) {
      to.put(at, at % width < size ? from.get(at / width * size + at % width) : 0);
    }
  }

  private static int width(int size, ByteBuffer integers, ByteBuffer elements) {
    int width = size == 3 ? Integer.BYTES : Long.BYTES;
    if (size < 3
        || size == Integer.BYTES
        || size >= Long.BYTES
        || elements.remaining() % size != 0
        || (long) elements.remaining() / size * width != integers.remaining()) {
      throw new IllegalArgumentException(
          "%s bytes of elements of %s bytes are not %s bytes of wider integers"
              .formatted(elements.remaining(), size, integers.remaining()));
    }
    return width;
  }
}
