package org.gabidulin.bench.report;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gabidulin.bench.Shape;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.gabidulin.GabidulinCode;

/** Prints what a new JVM pays for its first decoder: milliseconds, and MiB of resident memory. */
public final class OpenCost {
  private OpenCost() {}

  /** Takes a {@link Shape}. */
  public static void main(String[] arguments) throws IOException {
    GabidulinCode code = Shape.parse(arguments[0]).code();
    long before = residentKibibytes();
    long start = System.nanoTime();
    try (var decoder = BatchDecoder.open(code)) {
      long nanos = System.nanoTime() - start;
      // One damaged word makes the decoder touch its workspace.
      decoder.decode(
          ByteBuffer.allocate(decoder.wordBytes()).put(0, (byte) 1),
          ByteBuffer.allocate(decoder.messageBytes()),
          ByteBuffer.allocate(1));
      System.out.println(nanos / 1e6 + " " + (residentKibibytes() - before) / 1024.0);
    }
  }

  private static long residentKibibytes() throws IOException {
    for (String line : Files.readAllLines(Path.of("/proc/self/status"))) {
      if (line.startsWith("VmRSS:")) {
        return Long.parseLong(line.replaceAll("\\D", ""));
      }
    }
    throw new IOException("the system does not tell the resident memory");
  }
}
