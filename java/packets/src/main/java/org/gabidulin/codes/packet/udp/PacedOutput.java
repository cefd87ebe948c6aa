package org.gabidulin.codes.packet.udp;

import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Sends each write as a datagram, spaced to a rate. */
final class PacedOutput extends OutputStream {
  /** Time lost beyond this is not made up for, or a pause would end in a flood. */
  private static final long LONGEST_BURST_NANOS = 2_000_000;

  private final Consumer<ByteBuffer> socket;
  private final double nanosPerByte;
  private long due = System.nanoTime();

  PacedOutput(Consumer<ByteBuffer> socket, double bitsPerSecond) {
    if (!(bitsPerSecond > 0)) {
      throw new IllegalArgumentException("the rate must be above zero, not " + bitsPerSecond);
    }
    this.socket = socket;
    this.nanosPerByte = 8e9 / bitsPerSecond;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    long now = System.nanoTime();
    if (now - due > LONGEST_BURST_NANOS) {
      due = now - LONGEST_BURST_NANOS;
    }
    for (; due - now > 0 && !Thread.currentThread().isInterrupted(); now = System.nanoTime()) {
      LockSupport.parkNanos(due - now);
    }
    due += (long) (length * nanosPerByte);
    socket.accept(ByteBuffer.wrap(bytes, offset, length));
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }
}
