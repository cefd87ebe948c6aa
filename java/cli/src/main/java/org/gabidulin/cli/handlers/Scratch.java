package org.gabidulin.cli.handlers;

import java.nio.ByteBuffer;

/** A direct buffer that grows as needed, since many codes see only a word or two. */
final class Scratch {
  private ByteBuffer buffer = ByteBuffer.allocateDirect(0);

  /** Returns the buffer, cut to a size. Its contents are arbitrary. */
  ByteBuffer of(int bytes) {
    if (buffer.capacity() < bytes) {
      buffer = ByteBuffer.allocateDirect(Math.max(bytes, 2 * buffer.capacity()));
    }
    return buffer.clear().limit(bytes);
  }
}
