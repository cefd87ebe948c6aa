package org.gabidulin.cli.text.input;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * All of a line but its word: nothing for plain text, and for a JSON object the text on either side
 * of the array. Lines with equal envelopes name the same code, so only the first need be read
 * whole.
 */
public final class Envelope {
  static final Envelope NONE = new Envelope("", "");

  final byte[] before;
  final byte[] after;

  Envelope(String before, String after) {
    this.before = before.getBytes(StandardCharsets.UTF_8);
    this.after = after.getBytes(StandardCharsets.UTF_8);
  }

  boolean isJson() {
    return before.length > 0;
  }

  /** Returns the index after a part, if that stands at {@code from}. No part holds a zero byte. */
  static int skip(byte[] part, byte[] in, int from) {
    int end = from + part.length;
    boolean there = end < in.length && Arrays.equals(part, 0, part.length, in, from, end);
    return there ? end : PlainLines.DECLINED;
  }
}
