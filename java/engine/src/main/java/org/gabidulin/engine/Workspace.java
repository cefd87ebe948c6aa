package org.gabidulin.engine;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The native memory of one running call: the core's scratch space, and a port for each buffer. */
final class Workspace {
  final Port words = new Port();
  final Port messages = new Port();
  final Port ranks = new Port();
  final long scratchAddress;
  private final Memory scratch;

  Workspace(long scratchBytes) {
    scratch = new Memory(Math.max(1, scratchBytes));
    scratchAddress = Pointer.nativeValue(scratch);
  }

  void free() {
    scratch.close();
    words.free();
    messages.free();
    ranks.free();
  }

  /** Gives C an address for part of a buffer: its own if it is direct, or else that of a copy. */
  static final class Port {
    private @Nullable Memory staging;
    private ByteBuffer stagingBytes = ByteBuffer.allocate(0);

    /** Asking for an address is a native call of its own, so the last answer is kept. */
    private WeakReference<@Nullable ByteBuffer> lastDirect = new WeakReference<>(null);

    private long lastAddress;

    /** Returns where C reads the bytes at an offset from the buffer's position. */
    long input(ByteBuffer buffer, int offset, int length) {
      long address = output(buffer, offset, length);
      if (!buffer.isDirect()) {
        stagingBytes.put(0, buffer, buffer.position() + offset, length);
      }
      return address;
    }

    /** Returns where C writes the bytes; {@link #deliver} must follow. */
    long output(ByteBuffer buffer, int offset, int length) {
      if (!buffer.isDirect()) {
        return Pointer.nativeValue(staging(length));
      }
      if (!lastDirect.refersTo(buffer)) {
        lastAddress = Pointer.nativeValue(Native.getDirectBufferPointer(buffer));
        lastDirect = new WeakReference<>(buffer);
      }
      return lastAddress + buffer.position() + offset;
    }

    void deliver(ByteBuffer buffer, int offset, int length) {
      if (!buffer.isDirect()) {
        buffer.put(buffer.position() + offset, stagingBytes, 0, length);
      }
    }

    private Memory staging(int length) {
      if (staging == null || staging.size() < length) {
        var larger = new Memory(length);
        free();
        staging = larger;
        stagingBytes = larger.getByteBuffer(0, length);
      }
      return staging;
    }

    private void free() {
      if (staging != null) {
        staging.close();
      }
    }
  }
}
