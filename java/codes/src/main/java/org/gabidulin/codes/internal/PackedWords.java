package org.gabidulin.codes.internal;

import java.nio.ByteBuffer;
import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;

/** Lists of elements in the packed form of batches. No buffer's position moves. */
public final class PackedWords {
  /** The byte for the rank of an undecodable word. */
  public static final byte UNDECODABLE = -1;

  private PackedWords() {}

  /** Writes elements back to back. */
  public static void pack(FiniteField field, List<Element> word, ByteBuffer buffer, int index) {
    int at = index;
    for (Element entry : word) {
      field.pack(entry, buffer, at);
      at += field.elementBytes();
    }
  }

  /** Reads {@code length} elements. */
  public static List<Element> unpack(FiniteField field, ByteBuffer buffer, int index, int length) {
    var word = new Element[length];
    for (int i = 0; i < length; i++) {
      word[i] = field.unpack(buffer, index + i * field.elementBytes());
    }
    return List.of(word);
  }

  /** Reads an item of a batch, counted from the buffer's position. */
  public static List<Element> item(FiniteField field, ByteBuffer batch, int item, int length) {
    return unpack(field, batch, batch.position() + item * length * field.elementBytes(), length);
  }

  /** Writes an item of a batch, counted from the buffer's position. */
  public static void putItem(FiniteField field, List<Element> word, ByteBuffer batch, int item) {
    pack(field, word, batch, batch.position() + item * word.size() * field.elementBytes());
  }
}
