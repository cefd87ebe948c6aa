package org.gabidulin.engine;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;

/** Native memory, in native byte order. JNA's own Memory cannot be closed before version 5.12. */
record Block(long address, ByteBuffer bytes) implements AutoCloseable {
  static Block allocate(long size) {
    long address = Native.malloc(size);
    if (address == 0) {
      throw new OutOfMemoryError("cannot allocate " + size + " bytes of native memory");
    }
    return new Block(address, new Pointer(address).getByteBuffer(0, size));
  }

  @Override
  public void close() {
    Native.free(address);
  }
}
