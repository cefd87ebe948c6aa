package org.gabidulin.codes.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;

/** Lists of elements in the packed form of batches. No buffer's position moves. */
public final class PackedWords {
  /** The byte for the rank of an undecodable word. */
  public static final byte UNDECODABLE = -1;

  /** The highest rank that a byte holds. */
  public static final int MOST_RANK = 254;

  private PackedWords() {}

  /** Returns the rank that a byte stands for, or −1 for {@link #UNDECODABLE}. */
  public static int rank(byte stored) {
    return ((stored + 1) & 0xff) - 1;
  }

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

  /** Subtracts packed elements from others, in the first {@code bytes} of both arrays. */
  public static void subtract(FiniteField field, byte[] from, byte[] less, int bytes) {
    combine(field, from, less, bytes, false);
  }

  /** Adds them. */
  public static void add(FiniteField field, byte[] to, byte[] more, int bytes) {
    combine(field, to, more, bytes, true);
  }

  private static void combine(
      FiniteField field, byte[] first, byte[] second, int bytes, boolean adding) {
    if (field.characteristic() == 2) {
      for (int i = 0; i < bytes; i++) {
        first[i] ^= second[i];
      }
      return;
    }
    ByteBuffer a = ByteBuffer.wrap(first);
    ByteBuffer b = ByteBuffer.wrap(second);
    for (int at = 0; at < bytes; at += field.elementBytes()) {
      Element x = field.unpack(a, at);
      Element y = field.unpack(b, at);
      field.pack(adding ? field.add(x, y) : field.subtract(x, y), a, at);
    }
  }

  /**
   * Writes each word less its codeword, or zeros where the rank says that it is undecodable. Every
   * buffer holds its items from 0 to its limit, and there is at least one.
   */
  public static void putErrors(
      FiniteField field,
      ByteBuffer words,
      ByteBuffer codewords,
      ByteBuffer ranks,
      ByteBuffer errors) {
    byte[] found = new byte[words.limit()];
    byte[] sent = new byte[found.length];
    words.get(0, found);
    codewords.get(0, sent);
    subtract(field, found, sent, found.length);
    int wordBytes = found.length / ranks.limit();
    for (int i = 0; i < ranks.limit(); i++) {
      if (ranks.get(i) == UNDECODABLE) {
        Arrays.fill(found, i * wordBytes, (i + 1) * wordBytes, (byte) 0);
      }
    }
    errors.put(0, found);
  }

  /** Writes {@code count} elements from index 0 on, drawn as {@link FiniteField#random} draws. */
  public static void fillRandomly(
      FiniteField field, ByteBuffer buffer, int count, RandomGenerator random) {
    int size = field.elementBytes();
    int at = 0;
    if (field.characteristic() == 2 && size <= Long.BYTES) {
      // Each long spills zeros over the elements that are still to come.
      ByteBuffer little = buffer.duplicate().order(ByteOrder.LITTLE_ENDIAN);
      long used = -1L >>> (Long.SIZE - field.primeDegree());
      for (; at + Long.BYTES <= count * size; at += size) {
        little.putLong(at, random.nextLong() & used);
      }
    }
    for (; at < count * size; at += size) {
      field.pack(field.random(random), buffer, at);
    }
  }

  /** Reads an item of a batch, counted from the buffer's position. */
  public static List<Element> item(FiniteField field, ByteBuffer batch, int item, int length) {
    return unpack(field, batch, batch.position() + item * length * field.elementBytes(), length);
  }

  /** Writes an item of a batch, counted from the buffer's position. */
  public static void putItem(FiniteField field, List<Element> word, ByteBuffer batch, int item) {
    pack(field, word, batch, batch.position() + item * word.size() * field.elementBytes());
  }

  /** Reads {@code count} items from item {@code first} on. */
  public static List<List<Element>> items(
      FiniteField field, ByteBuffer batch, int first, int count, int length) {
    var items = new ArrayList<List<Element>>(count);
    for (int i = first; i < first + count; i++) {
      items.add(item(field, batch, i, length));
    }
    return items;
  }

  /** Returns elements back to back in a new heap buffer. */
  public static ByteBuffer packed(FiniteField field, List<Element> elements) {
    ByteBuffer buffer = ByteBuffer.allocate(elements.size() * field.elementBytes());
    pack(field, elements, buffer, 0);
    return buffer;
  }

  /** Returns the bits that are set in an item of a batch of masks, each of so many bits. */
  public static List<Integer> positions(ByteBuffer masks, int item, int length) {
    var positions = new ArrayList<Integer>();
    for (int at = 0; at < length; at++) {
      if (isSet(masks, item, length, at)) {
        positions.add(at);
      }
    }
    return positions;
  }

  /** Returns one bit of such an item. */
  public static boolean isSet(ByteBuffer masks, int item, int length, int at) {
    return (masks.get(masks.position() + item * ((length + 7) / 8) + at / 8) >> (at % 8) & 1) != 0;
  }

  /** Returns the mask of so many bits in which those at the positions are set. */
  public static byte[] mask(List<Integer> positions, int length) {
    byte[] mask = new byte[(length + 7) / 8];
    for (int at : positions) {
      mask[at / 8] |= (byte) (1 << (at % 8));
    }
    return mask;
  }
}
