package org.gabidulin.algebra.notation;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.gabidulin.algebra.field.FiniteField;

/** Turns ASCII integers into the packed elements of a binary field and back, allocating nothing. */
public final class PackedIntegers {
  /** The answer to what is no plain integer, or is too large for the field. */
  public static final int DECLINED = -1;

  private static final byte[] HEX = "0123456789abcdef".getBytes(StandardCharsets.US_ASCII);
  private static final byte[] DIGITS = digitValues();

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** A 1 in each byte. */
  private static final long ONES = 0x0101010101010101L;

  /** So many decimal digits fit an unsigned long. */
  private static final int LONG_DIGITS = 19;

  private final int bits;
  private final int size;

  /** Takes a field of characteristic 2. */
  public PackedIntegers(FiniteField field) {
    this.bits = field.primeDegree();
    this.size = field.elementBytes();
  }

  private static byte[] digitValues() {
    byte[] values = new byte[256];
    for (int c = 0; c < values.length; c++) {
      values[c] = (byte) (c < 0x80 ? Character.digit(c, 16) : -1);
    }
    return values;
  }

  /**
   * Packs the decimal or hex integer at {@code from} into {@code out}, and returns the index after
   * it. Some byte that is no digit must follow, since no bound is tested. The rest of {@code out}
   * may be overwritten.
   */
  public int parse(byte[] in, int from, byte[] out, int index) {
    return in[from] == '0' && (in[from + 1] | 0x20) == 'x'
        ? hex(in, from + 2, out, index)
        : decimal(in, from, out, index);
  }

  /**
   * Packs {@code count} short hex integers, each with the same byte after it, and returns the index
   * after the last such byte. It declines much that {@link #parse} takes, but is quicker: where an
   * integer begins does not wait for the digits of the one before.
   */
  public int parseRun(byte[] in, int from, int count, byte separator, byte[] out, int index) {
    if (size > Integer.BYTES
        || from > in.length - count * (2 + Long.BYTES + 1)
        || index > out.length - count * size - Long.BYTES) {
      return DECLINED;
    }
    long separators = (separator & 0xffL) * ONES;
    long wrong = 0;
    int at = from;
    for (int place = index; place < index + count * size; place += size) {
      long text = (long) LONGS.get(in, at + 2);
      long others = text ^ separators;
      int digits = Long.numberOfTrailingZeros((others - ONES) & ~others & 0x80 * ONES) >> 3;
      long value = hexValue(text, digits);
      LONGS.set(out, place, value);
      wrong |= (in[at] ^ '0') | (in[at + 1] ^ 'x') | (hexDigits(text) ^ digits) | value >>> bits;
      wrong |= ((digits - 1) | (Math.min(2 * size, Long.BYTES - 1) - digits)) >> 31;
      at += digits + 3;
    }
    return wrong == 0 ? at : DECLINED;
  }

  /** Returns how many hex digits eight bytes begin with. */
  private static int hexDigits(long text) {
    long ascii = text & 0x7f * ONES;
    long lower = ascii | 0x20 * ONES;
    // Adding 0x80 − c to a byte sets its top bit if it is c or more.
    long numerals = (ascii + (0x80 - '0') * ONES) & ~(ascii + (0x80 - ':') * ONES);
    long letters = (lower + (0x80 - 'a') * ONES) & ~(lower + (0x80 - 'g') * ONES);
    return Long.numberOfTrailingZeros((~(numerals | letters) | text) & 0x80 * ONES) >> 3;
  }

  private static long hexValue(long text, int digits) {
    long nibbles = (text & 0x0f * ONES) + 9 * (text >>> 6 & ONES);
    long value = Long.reverseBytes(nibbles) >>> (Long.SIZE - 8 * digits);
    value = (value | value >>> 4) & 0x00ff00ff00ff00ffL;
    value = (value | value >>> 8) & 0x0000ffff0000ffffL;
    return (value | value >>> 16) & 0xffffffffL;
  }

  /** Reads up to seven digits at once, with no branch on their number. */
  private int hex(byte[] in, int from, byte[] out, int index) {
    if (size > Integer.BYTES || from > in.length - Long.BYTES || index > out.length - Long.BYTES) {
      return longHex(in, from, out, index);
    }
    long text = (long) LONGS.get(in, from);
    int digits = hexDigits(text);
    if (digits == 0 || digits > 2 * size || digits == Long.BYTES) {
      return longHex(in, from, out, index);
    }
    long value = hexValue(text, digits);
    LONGS.set(out, index, value);
    return value >>> bits == 0 ? from + digits : DECLINED;
  }

  private int longHex(byte[] in, int from, byte[] out, int index) {
    int end = from;
    long value = 0;
    for (int digit; (digit = DIGITS[in[end] & 0xff]) >= 0; end++) {
      value = (value << 4) | digit;
    }
    if (end == from || end - from > 2 * size) {
      return DECLINED;
    }
    if (size <= Long.BYTES) {
      return store(value, out, index) ? end : DECLINED;
    }
    for (int i = 0, low = end - 1; i < size; i++, low -= 2) {
      int high = low > from ? DIGITS[in[low - 1]] : 0;
      out[index + i] = (byte) (low >= from ? (high << 4) | DIGITS[in[low]] : 0);
    }
    return hasSpareBits(out, index) ? DECLINED : end;
  }

  private int decimal(byte[] in, int from, byte[] out, int index) {
    int end = from;
    long value = 0;
    for (; in[end] >= '0' && in[end] <= '9'; end++) {
      value = value * 10 + (in[end] - '0');
    }
    if (end == from || end - from > Integers.MOST_DIGITS) {
      return DECLINED;
    }
    boolean narrow = size <= Long.BYTES && end - from <= LONG_DIGITS;
    boolean fits = narrow ? store(value, out, index) : wideDecimal(in, from, end, out, index);
    return fits ? end : DECLINED;
  }

  /** Multiplies the bytes by a power of ten and adds, sixteen digits at a time. */
  private boolean wideDecimal(byte[] in, int from, int end, byte[] out, int index) {
    Arrays.fill(out, index, index + size, (byte) 0);
    for (int at = from; at < end; ) {
      long scale = 1;
      long carry = 0;
      for (int stop = Math.min(end, at + 16); at < stop; at++) {
        scale *= 10;
        carry = carry * 10 + (in[at] - '0');
      }
      for (int i = index; i < index + size; i++) {
        carry += (out[i] & 0xff) * scale;
        out[i] = (byte) carry;
        carry >>>= 8;
      }
      if (carry != 0) {
        return false;
      }
    }
    return !hasSpareBits(out, index);
  }

  private boolean store(long value, byte[] out, int index) {
    out[index] = (byte) value;
    for (int i = 1; i < size; i++) {
      out[index + i] = (byte) (value >>> (8 * i));
    }
    return bits == Long.SIZE || value >>> bits == 0;
  }

  private boolean hasSpareBits(byte[] out, int index) {
    return (out[index + size - 1] & 0xff) >>> (bits - 8 * (size - 1)) != 0;
  }

  /**
   * Writes the element at an index in hex, and returns the place after it. The rest of {@code out}
   * may be overwritten.
   */
  public int format(ByteBuffer items, int index, byte[] out, int from) {
    if (size > Integer.BYTES
        || index > items.limit() - Integer.BYTES
        || from > out.length - 2 - Long.BYTES) {
      return formatByBytes(items, index, out, from);
    }
    int read = items.getInt(index);
    long value =
        (items.order() == ByteOrder.LITTLE_ENDIAN ? read : Integer.reverseBytes(read))
            & ((1L << bits) - 1);
    int digits = (Long.SIZE + 3 - Long.numberOfLeadingZeros(value | 1)) >> 2;
    value = (value | value << 16) & 0x0000ffff0000ffffL;
    value = (value | value << 8) & 0x00ff00ff00ff00ffL;
    value = (value | value << 4) & 0x0f * ONES;
    long text = value + '0' * ONES + ('a' - ':') * ((value + 6 * ONES) >>> 4 & ONES);
    out[from] = '0';
    out[from + 1] = 'x';
    LONGS.set(out, from + 2, Long.reverseBytes(text) >>> (Long.SIZE - 8 * digits));
    return from + 2 + digits;
  }

  private int formatByBytes(ByteBuffer items, int index, byte[] out, int from) {
    int top = index + size - 1;
    while (top > index && items.get(top) == 0) {
      top--;
    }
    out[from] = '0';
    out[from + 1] = 'x';
    // A leading zero is overwritten rather than tested for: that branch could not be predicted.
    int value = items.get(top) & 0xff;
    out[from + 2] = HEX[value >> 4];
    int at = from + 2 + ((15 - value) >>> 31);
    out[at++] = HEX[value & 15];
    while (--top >= index) {
      value = items.get(top);
      out[at++] = HEX[(value >> 4) & 15];
      out[at++] = HEX[value & 15];
    }
    return at;
  }
}
