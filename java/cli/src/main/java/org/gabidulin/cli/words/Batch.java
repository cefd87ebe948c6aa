package org.gabidulin.cli.words;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.model.PackedWords;

/**
 * Packed words or messages, in an array for the parser and the printer, and in a direct buffer for
 * the engine. Both grow as needed, since many codes see only a word or two.
 */
final class Batch {
  final int itemBytes;
  private final FiniteField field;
  private final int entries;
  private byte[] bytes = new byte[0];
  private ByteBuffer direct = ByteBuffer.allocateDirect(0);

  Batch(FiniteField field, int entries) {
    this.field = field;
    this.entries = entries;
    this.itemBytes = entries * field.elementBytes();
  }

  /** Returns the array, with room for some items. */
  byte[] array(int count) {
    if (bytes.length < count * itemBytes) {
      bytes = Arrays.copyOf(bytes, Math.max(count * itemBytes, 2 * bytes.length));
    }
    return bytes;
  }

  /** Returns the buffer, cut to some items. */
  ByteBuffer buffer(int count) {
    if (direct.capacity() < count * itemBytes) {
      direct = ByteBuffer.allocateDirect(array(count).length);
    }
    return direct.clear().limit(count * itemBytes);
  }

  /** Copies the array to the buffer, and returns that. */
  ByteBuffer toBuffer(int count) {
    return buffer(count).put(0, bytes, 0, count * itemBytes);
  }

  /** Copies the buffer to the array, and returns that. */
  byte[] toArray(int count) {
    direct.get(0, array(count), 0, count * itemBytes);
    return bytes;
  }

  void set(int index, List<Element> item) {
    PackedWords.pack(field, item, ByteBuffer.wrap(array(index + 1)), index * itemBytes);
  }

  List<Element> get(int index) {
    return PackedWords.unpack(field, ByteBuffer.wrap(bytes), index * itemBytes, entries);
  }
}
