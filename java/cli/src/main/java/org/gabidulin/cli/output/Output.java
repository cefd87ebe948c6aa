package org.gabidulin.cli.output;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** A buffer before standard output, which the printers of packed words fill directly. */
final class Output {
  static final int CAPACITY = 1 << 16;

  final byte[] bytes = new byte[CAPACITY];
  int length;
  boolean failed;
  private final OutputStream stream;

  Output(OutputStream stream) {
    this.stream = stream;
  }

  /** Makes room for some bytes, at most the capacity, after {@link #length}. */
  void reserve(int count) {
    if (length + count > CAPACITY) {
      flush();
    }
  }

  void write(String text) {
    byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
    for (int at = 0; at < encoded.length; at += CAPACITY) {
      int count = Math.min(CAPACITY, encoded.length - at);
      reserve(count);
      System.arraycopy(encoded, at, bytes, length, count);
      length += count;
    }
  }

  void flush() {
    int count = length;
    length = 0;
    try {
      if (count > 0) {
        stream.write(bytes, 0, count);
        stream.flush();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
