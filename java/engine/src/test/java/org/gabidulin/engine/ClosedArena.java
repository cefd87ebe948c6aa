package org.gabidulin.engine;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.gabidulin.algebra.field.BinaryField;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.gabidulin.GabidulinCode;

/**
 * Decodes with each buffer's memory gone in turn. Arenas are newer than the Java that compiles
 * this.
 */
final class ClosedArena {
  private ClosedArena() {}

  @SuppressWarnings("try")
  public static void main(String[] arguments) throws Exception {
    Class<?> arenas = Class.forName("java.lang.foreign.Arena");
    Class<?> segments = Class.forName("java.lang.foreign.MemorySegment");
    int refused = 0;
    try (var decoder = BatchDecoder.open(GabidulinCode.of(BinaryField.of(8), 8, 4))) {
      for (int gone = 0; gone < 3; gone++) {
        var buffers = new ByteBuffer[3];
        Arrays.setAll(buffers, i -> ByteBuffer.allocateDirect(1 << 20));
        try (var arena = (AutoCloseable) arenas.getMethod("ofShared").invoke(null)) {
          Object segment = arenas.getMethod("allocate", long.class).invoke(arena, 1L << 20);
          buffers[gone] = (ByteBuffer) segments.getMethod("asByteBuffer").invoke(segment);
        }
        try {
          decoder.decode(buffers[0], buffers[1], buffers[2]);
        } catch (IllegalStateException expected) {
          refused++;
        }
      }
    }
    System.out.print(refused + " refused");
  }
}
