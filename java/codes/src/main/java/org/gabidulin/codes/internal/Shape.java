package org.gabidulin.codes.internal;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;

/**
 * How a message or a word of nested lists is packed: its elements in reading order.
 *
 * @param field the field
 * @param sizes the length of the list, then that of each of its entries if those are lists, and so
 *     on
 */
public record Shape(FiniteField field, List<Integer> sizes) {
  /** Returns the shape of a sample. */
  public static Shape of(FiniteField field, List<?> sample) {
    var sizes = new ArrayList<Integer>();
    for (Object level = sample; level instanceof List<?> list; level = list.get(0)) {
      sizes.add(list.size());
    }
    return new Shape(field, List.copyOf(sizes));
  }

  /** Returns the length of the outermost list. */
  public int length() {
    return sizes.get(0);
  }

  /** Returns the shape with another such length. */
  public Shape withLength(int length) {
    return new Shape(field, Stream.concat(Stream.of(length), sizes.stream().skip(1)).toList());
  }

  /** Returns the elements of an item. */
  public int elements() {
    int elements = 1;
    for (int size : sizes) {
      elements *= size;
    }
    return elements;
  }

  /** Returns the bytes of an item. */
  public int bytes() {
    return elements() * field.elementBytes();
  }

  /** Reads an item of a batch, counted from the buffer's position. */
  @SuppressWarnings("unchecked") // The shape is that of a sample of the caller's type.
  public <T> List<T> get(ByteBuffer batch, int item) {
    List<?> level = PackedWords.item(field, batch, item, elements());
    for (int depth = sizes.size() - 1; depth > 0; depth--) {
      level = Lists.cut(level, sizes.get(depth));
    }
    return (List<T>) level;
  }

  /** Writes an item, and zeros for the entries that it lacks. */
  public void put(List<?> value, ByteBuffer batch, int item) {
    int start = batch.position() + item * bytes();
    int end = write(value, batch, start);
    batch.put(end, new byte[start + bytes() - end]);
  }

  private int write(List<?> list, ByteBuffer batch, int start) {
    int at = start;
    for (Object entry : list) {
      if (entry instanceof List<?> inner) {
        at = write(inner, batch, at);
      } else {
        field.pack((Element) entry, batch, at);
        at += field.elementBytes();
      }
    }
    return at;
  }
}
