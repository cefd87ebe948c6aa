package org.gabidulin.cli.text.output;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.WritableByteChannel;
import java.nio.charset.StandardCharsets;

/** A buffer before standard output, which the printers of packed words fill directly. */
final class Output extends OutputStream {
  private static final int CAPACITY = 1 << 16;
  private static final int COPIED_BYTES = 1 << 13;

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
    write(text.getBytes(StandardCharsets.UTF_8));
  }

  @Override
  public void write(int value) {
    reserve(1);
    bytes[length++] = (byte) value;
  }

  @Override
  public void write(byte[] text) {
    write(text, 0, text.length);
  }

  @Override
  public void write(byte[] text, int from, int size) {
    for (int at = 0; at < size; at += CAPACITY) {
      int count = Math.min(CAPACITY, size - at);
      reserve(count);
      System.arraycopy(text, from + at, bytes, length, count);
      length += count;
    }
  }

  /** Writes all of a buffer. A large one goes to the stream with no copy. */
  void write(ByteBuffer packed) {
    int count = packed.limit();
    if (count <= COPIED_BYTES) {
      reserve(count);
      packed.get(0, bytes, length, count);
      length += count;
      return;
    }
    flush();
    try {
      WritableByteChannel channel = Channels.newChannel(stream);
      for (ByteBuffer rest = packed.slice(0, count); rest.hasRemaining(); ) {
        channel.write(rest);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void flush() {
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
