package org.gabidulin.cli.text.input;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.notation.PackedIntegers;
import org.jspecify.annotations.Nullable;

/**
 * Parses a line of plain integers of a binary field straight into packed form, allocating nothing.
 * The word may be in brackets, and within a known {@link Envelope}. Whatever else it meets, errors
 * included, it declines: the general reader decides that.
 */
public final class PackedParser {
  private static final int DECLINED = PlainLines.DECLINED;

  private static final byte[] NULL = "null".getBytes(StandardCharsets.UTF_8);
  private static final byte[] UNKNOWN = {'?'};

  private final PackedIntegers integers;
  private final int size;
  private final int entries;
  private final byte[] before;
  private final byte[] after;
  private final boolean json;
  private byte @Nullable [] missing;
  private boolean endsLine = true;

  /** Takes the number of entries in a word, and what must stand around it. */
  public PackedParser(FiniteField field, int entries, Envelope envelope) {
    this.integers = new PackedIntegers(field);
    this.size = field.elementBytes();
    this.entries = entries;
    this.before = envelope.before().getBytes(StandardCharsets.UTF_8);
    this.after = envelope.after().getBytes(StandardCharsets.UTF_8);
    this.json = before.length > 0;
  }

  /** Accepts missing entries too: each becomes zero, and sets its bit in {@code bits}. */
  public PackedParser markingMissing(byte[] bits) {
    missing = bits;
    return this;
  }

  /** Stops after the envelope, where another parser goes on. */
  public PackedParser withinLine() {
    endsLine = false;
    return this;
  }

  /** As {@link PlainLines#take}, writing the word to {@code out} from {@code index}. */
  public int parse(byte[] in, int from, byte[] out, int index) {
    int at = json ? skip(before, in, from) : from;
    if (at == DECLINED || (json && in[at] != '[')) {
      return DECLINED;
    }
    int closer = in[at] == '[' ? ']' : in[at] == '(' ? ')' : 0;
    at = closer == 0 ? at : skipSpaces(in, at + 1);
    int separator = 0;
    int i = 0;
    while (i < entries) {
      int end = entry(in, at, out, index + i * size);
      if (end == DECLINED && (end = missingEntry(in, at, out, index, i)) == DECLINED) {
        return DECLINED;
      }
      at = skipSpaces(in, end);
      if (i < entries - 1) {
        int previous = separator;
        if (in[at] == ',' || (in[at] == ';' && !json)) {
          separator = in[at];
          at = skipSpaces(in, at + 1);
        } else if (at == end || json) {
          return DECLINED;
        } else {
          separator = in[at - 1];
        }
        // Among mixed separators, one may stand within a number.
        if (separator != previous && i > 0) {
          return DECLINED;
        }
      }
      if (++i == 1 && entries > 2 && at == end + 1 && !json && in[at] == '0' && in[at + 1] == 'x') {
        int next = integers.parseRun(in, at, entries - 2, (byte) separator, out, index + size);
        if (next != DECLINED && in[next] == '0') {
          at = next;
          i = entries - 1;
        }
      }
    }
    return afterLine(in, at, closer);
  }

  private int missingEntry(byte[] in, int from, byte[] out, int index, int i) {
    int end = skip(json ? NULL : UNKNOWN, in, from);
    if (missing == null || end == DECLINED) {
      return DECLINED;
    }
    missing[i / 8] |= (byte) (1 << (i % 8));
    Arrays.fill(out, index + i * size, index + (i + 1) * size, (byte) 0);
    return end;
  }

  private int afterLine(byte[] in, int from, int closer) {
    int at = from;
    if (closer != 0 && in[at++] != closer) {
      return DECLINED;
    }
    at = json ? skip(after, in, at) : at;
    if (at == DECLINED || !endsLine) {
      return at;
    }
    at = skipSpaces(in, at);
    at += in[at] == '\r' ? 1 : 0;
    return in[at] == '\n' ? at + 1 : DECLINED;
  }

  /** Returns the index after a part, if that stands at {@code from}. No part holds a zero byte. */
  private static int skip(byte[] part, byte[] in, int from) {
    int end = from + part.length;
    return end < in.length && Arrays.equals(part, 0, part.length, in, from, end) ? end : DECLINED;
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
    if (json && !quoted && in[at] == '0' && in[at + 1] != ',' && in[at + 1] != ']') {
      return DECLINED;
    }
    int end = integers.parse(in, at, out, index);
    if (!quoted || end == DECLINED) {
      return end;
    }
    return in[end] == '"' ? end + 1 : DECLINED;
  }
}
