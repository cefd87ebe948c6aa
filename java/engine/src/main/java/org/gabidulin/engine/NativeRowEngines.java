package org.gabidulin.engine;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import org.gabidulin.codes.packet.internal.rows.ByteField;
import org.gabidulin.codes.packet.internal.rows.RowEngine;
import org.gabidulin.codes.packet.internal.rows.Workspace;

/** Offers the packet codec each native path that this CPU can run. */
public final class NativeRowEngines implements RowEngine.Provider {
  private static final int CACHE_LINE = 64;

  /** Each modulus's tables, which are only read once they are made. */
  private final Map<Integer, ByteBuffer> tables = new ConcurrentHashMap<>();

  /** For the service loader. */
  public NativeRowEngines() {}

  @Override
  public List<RowEngine> engines() {
    List<RowEngine> engines = new ArrayList<>();
    if (RowsCore.FAILURE.isEmpty() && RowsCore.gabidulin_rows_kinds() == Workspace.KINDS) {
      String name;
      for (int path = 0; (name = RowsCore.gabidulin_rows_name(path)) != null; path++) {
        if (RowsCore.gabidulin_rows_usable(path) != 0) {
          engines.add(new Path(path, name));
        }
      }
    }
    return engines;
  }

  private static ByteBuffer prepare(int modulus) {
    int size = RowsCore.gabidulin_rows_tables_size();
    ByteBuffer made = ByteBuffer.allocateDirect(size + 2 * CACHE_LINE).alignedSlice(CACHE_LINE);
    RowsCore.gabidulin_rows_prepare(address(made), modulus);
    return made;
  }

  private static long address(ByteBuffer direct) {
    return Pointer.nativeValue(Native.getDirectBufferPointer(direct));
  }

  private final class Path implements RowEngine {
    private final int number;
    private final String name;

    Path(int number, String name) {
      this.number = number;
      this.name = name;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public IntConsumer bind(ByteBuffer memory, ByteField field) {
      ByteBuffer table = tables.computeIfAbsent(field.modulus(), NativeRowEngines::prepare);
      // The longs of binding.c's rows_request.
      ByteBuffer request = ByteBuffer.allocateDirect(4 * Long.BYTES).order(ByteOrder.nativeOrder());
      request.putLong(0).putLong(number).putLong(address(table)).putLong(address(memory));
      long requestAddress = address(request);
      return count -> {
        request.putLong(0, count);
        try {
          RowsCore.gabidulin_request_rows(requestAddress);
        } finally {
          Reference.reachabilityFence(request);
          Reference.reachabilityFence(table);
          Reference.reachabilityFence(memory);
        }
      };
    }
  }
}
