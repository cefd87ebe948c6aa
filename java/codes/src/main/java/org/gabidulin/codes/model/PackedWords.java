package org.gabidulin.codes.model;

import java.nio.ByteBuffer;
import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;

/** Lists of elements in the packed form of batches, at absolute indexes. */
public final class PackedWords {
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
}
