package org.gabidulin.cli.text.input;

import java.util.Arrays;
import org.gabidulin.algebra.field.FiniteField;

/**
 * Parses a line of plain integers of a binary field straight into packed form, allocating nothing.
 * The word may be in brackets, and within a known {@link Envelope}. Whatever else it meets, errors
 * included, it declines: the general reader decides that.
 */
public final class PackedParser {
  private static final int DECLINED = PlainLines.DECLINED;
  private static final byte[] DIGITS = digitValues();

  /** So many decimal digits fit an unsigned long. */
  private static final int LONG_DIGITS = 19;

  private final int bits;
  private final int size;
  private final int entries;
  private final Envelope envelope;
  private final boolean json;

  /** Takes the number of entries in a word, and what must stand around it. */
  public PackedParser(FiniteField field, int entries, Envelope envelope) {
    this.bits = field.primeDegree();
    this.size = field.elementBytes();
    this.entries = entries;
    this.envelope = envelope;
    this.json = envelope.isJson();
  }

  private static byte[] digitValues() {
    byte[] values = new byte[256];
    for (int c = 0; c < values.length; c++) {
      values[c] = (byte) (c < 0x80 ? Character.digit(c, 16) : -1);
    }
    return values;
  }

  /** As {@link PlainLines#take}, writing the word to {@code out} from {@code index}. */
  public int parse(byte[] in, int from, byte[] out, int index) {
    int at = json ? Envelope.skip(envelope.before, in, from) : from;
    if (at == DECLINED || (json && in[at] != '[')) {
      return DECLINED;
    }
    int closer = in[at] == '[' ? ']' : in[at] == '(' ? ')' : 0;
    at = closer == 0 ? at : skipSpaces(in, at + 1);
    for (int i = 0; i < entries; i++) {
      int end = entry(in, at, out, index + i * size);
      if (end == DECLINED) {
        return DECLINED;
      }
      at = skipSpaces(in, end);
      if (i < entries - 1) {
        if (in[at] == ',' || (in[at] == ';' && !json)) {
          at = skipSpaces(in, at + 1);
        } else if (at == end || json) {
          return DECLINED;
        }
      }
    }
    return afterLine(in, at, closer);
  }

  private int afterLine(byte[] in, int from, int closer) {
    int at = from;
    if (closer != 0 && in[at++] != closer) {
      return DECLINED;
    }
    at = json ? Envelope.skip(envelope.after, in, at) : at;
    if (at == DECLINED) {
      return DECLINED;
    }
    at = skipSpaces(in, at);
    at += in[at] == '\r' ? 1 : 0;
    return in[at] == '\n' ? at + 1 : DECLINED;
  }

  private static int skipSpaces(byte[] in, int from) {
    int at = from;
    while (in[at] == ' ' || in[at] == '\t') {
      at++;
    }
    return at;
  }

  private int entry(byte[] in, int from, byte[] out, int index) {
    boolean quoted = in[from] == '"';
    int at = quoted ? from + 1 : from;
    boolean leadingZero = in[at] == '0';
    if (json && !quoted && leadingZero && in[at + 1] != ',' && in[at + 1] != ']') {
      return DECLINED;
    }
    int end =
        leadingZero && (in[at + 1] | 0x20) == 'x'
            ? hex(in, at + 2, out, index)
            : decimal(in, at, out, index);
    if (!quoted || end == DECLINED) {
      return end;
    }
    return in[end] == '"' ? end + 1 : DECLINED;
  }

  private int hex(byte[] in, int from, byte[] out, int index) {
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
    if (end == from || end - from > Limits.DIGITS) {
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
}
