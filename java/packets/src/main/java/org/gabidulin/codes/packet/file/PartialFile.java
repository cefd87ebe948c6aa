package org.gabidulin.codes.packet.file;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.gabidulin.codes.packet.Outcome;

/** Writes the generations that have a place in a file, and zeros for the rest. */
final class PartialFile {
  private static final long NOWHERE = -1;

  private final OutputStream out;
  private final List<ByteRange> missing = new ArrayList<>();
  private long written;

  private PartialFile(OutputStream out) {
    this.out = out;
  }

  /** Takes what a first pass found, and a decoder for the second. Returns the missing ranges. */
  static List<ByteRange> write(Remains remains, SortedDecoder decoder, OutputStream out)
      throws IOException {
    var file = new PartialFile(out);
    Map<Long, Long> offsets = remains.offsets();
    long limit = remains.limit();
    long offset = NOWHERE;
    long next = 0;
    for (Outcome outcome = decoder.next(); outcome != null; outcome = decoder.next()) {
      if (outcome instanceof Outcome.Delivered generation) {
        long number = generation.header().generation();
        offset = offsets.getOrDefault(number, number == next ? offset : NOWHERE);
        next = number + 1;
        if (offset >= file.written && offset < limit) {
          ByteBuffer data = generation.data();
          file.skipTo(offset);
          int count = (int) Math.min(data.remaining(), limit - offset);
          out.write(data.array(), data.arrayOffset() + data.position(), count);
          file.written += count;
          offset += count;
        }
      }
    }
    if (remains.length().isPresent()) {
      file.skipTo(limit);
    } else {
      file.missing.add(new ByteRange(file.written, Long.MAX_VALUE));
    }
    return List.copyOf(file.missing);
  }

  private void skipTo(long offset) throws IOException {
    if (offset > written) {
      missing.add(new ByteRange(written, offset));
      byte[] zeros = new byte[1 << 14];
      for (; written < offset; written = Math.min(offset, written + zeros.length)) {
        out.write(zeros, 0, (int) Math.min(zeros.length, offset - written));
      }
    }
  }
}
