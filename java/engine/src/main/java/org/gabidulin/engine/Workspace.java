package org.gabidulin.engine;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The native memory of one running call: a port for each buffer, and a block that holds the request
 * of binding.c and then the core's scratch space.
 */
final class Workspace {
  private static final int WORDS = 16;
  private static final int MESSAGES = 24;
  private static final int RANKS = 32;
  private static final int COUNT = 40;
  private static final int SCRATCH = 48;

  final Port words = new Port();
  final Port messages = new Port();
  final Port ranks = new Port();
  final long plan;
  private final Map<BatchCall.Slot, Port> batchPorts = new EnumMap<>(BatchCall.Slot.class);
  private final Port batchRoom = new Port();
  private final Block block;
  private final ByteBuffer request;
  private long growth;

  /** The first growth includes {@code planBytes}, for a plan that was made for this workspace. */
  Workspace(long plan, long planBytes) {
    this.plan = plan;
    block = Block.allocate(SCRATCH + Core.gabidulin_workspace_size(plan));
    request = block.bytes();
    request.putLong(plan).putLong(block.address() + SCRATCH);
    growth = planBytes + request.capacity();
  }

  /** Returns the bytes allocated since the last time of asking. */
  long takeGrowth() {
    long taken = growth;
    growth = 0;
    return taken;
  }

  /** Fills the request in, and returns its address. */
  long request(long wordsAt, long messagesAt, long ranksAt, int count) {
    request.putLong(WORDS, wordsAt).putLong(MESSAGES, messagesAt).putLong(RANKS, ranksAt);
    request.putLong(COUNT, count);
    return block.address();
  }

  Port port(BatchCall.Slot slot) {
    return batchPorts.computeIfAbsent(slot, unused -> new Port());
  }

  /** Returns at least so many bytes for a {@link BatchCall}. */
  Block batchRoom(long bytes) {
    return batchRoom.staging(Math.toIntExact(bytes));
  }

  void free() {
    batchPorts.values().forEach(Port::free);
    batchRoom.free();
    block.close();
    words.free();
    messages.free();
    ranks.free();
  }

  /** Gives C an address for part of a buffer: its own if it is direct, or else that of a copy. */
  final class Port {
    private @Nullable Block staging;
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
        return staging(length).address();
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

    private Block staging(int length) {
      if (staging == null || stagingBytes.capacity() < length) {
        Block larger = Block.allocate(length);
        growth += length - stagingBytes.capacity();
        free();
        staging = larger;
        stagingBytes = larger.bytes();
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
