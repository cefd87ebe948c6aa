package org.gabidulin.codes.packet.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/** A file in memory. A read stops short before its bad stretch, and fails within it. */
final class Disk implements SeekableByteChannel {
  private final byte[] bytes;
  private final int badFrom;
  private final int badTo;
  private int position;

  Disk(byte[] bytes) {
    this(bytes, 0, 0);
  }

  Disk(byte[] bytes, int badFrom, int badTo) {
    this.bytes = bytes;
    this.badFrom = badFrom;
    this.badTo = badTo;
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    if (position >= badFrom && position < badTo) {
      throw new IOException("Input/output error");
    }
    int count =
        Math.min(into.remaining(), (position < badFrom ? badFrom : bytes.length) - position);
    into.put(bytes, position, count);
    position += count;
    return count == 0 ? -1 : count;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public Disk position(long at) {
    position = (int) at;
    return this;
  }

  @Override
  public long size() {
    return bytes.length;
  }

  @Override
  public int write(ByteBuffer from) {
    throw new NonWritableChannelException();
  }

  @Override
  public Disk truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public void close() {}
}
