package org.gabidulin.codes.packet.file;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.gabidulin.codes.packet.EncodedGeneration;
import org.gabidulin.codes.packet.PacketEncoder;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.internal.file.Seal;

/**
 * Turns the bytes of a file into packets, for a {@link GabInputStream}. It belongs to one thread.
 *
 * <p>Generations leave in groups, whose packets take turns, so that a damaged stretch costs each
 * generation few packets. The output gets each packet in one call of {@code write}, and is flushed
 * after each group. Flushing this stream does nothing: a group leaves when it is full, or is
 * {@linkplain #push pushed}.
 */
public final class GabOutputStream extends OutputStream {
  /** The most generations in a group, which is what a reader keeps open. */
  public static final int MAX_INTERLEAVE = 512;

  private static final int MAX_GROUP_BYTES = 32 << 20;

  private final OutputStream out;
  private final PacketEncoder encoder;
  private final int packetsPerGeneration;
  private final int interleave;
  private final Seal seal = new Seal();
  private final ByteBuffer data;
  private final ByteBuffer packet;
  private final List<EncodedGeneration> group = new ArrayList<>();

  /** The generations that the stated length calls for, and that have not left yet. */
  private long expected;

  private boolean finished;

  /**
   * Writes in the standard format, with the largest groups.
   *
   * @param length how many bytes will be written, or -1 if that is not known
   */
  public GabOutputStream(OutputStream out, long length) {
    this(out, length, PacketFormat.standard(), PacketOptions.defaults(), MAX_INTERLEAVE);
  }

  /**
   * Writes in any format, with the options' engine, seed and extras.
   *
   * @param length how many bytes will be written, or -1 if that is not known. It only serves to
   *     make the groups near-equal: without it the last may be short, and so survive less
   * @param interleave the most generations in a group, which is also held to 32 MiB
   * @throws IllegalArgumentException unless {@code interleave} is from 1 to {@link #MAX_INTERLEAVE}
   */
  public GabOutputStream(
      OutputStream out, long length, PacketFormat format, PacketOptions options, int interleave) {
    if (interleave < 1 || interleave > MAX_INTERLEAVE) {
      throw new IllegalArgumentException(
          "the interleave must be from 1 to " + MAX_INTERLEAVE + ", not " + interleave);
    }
    this.out = out;
    this.encoder = new PacketEncoder(format, options);
    this.packetsPerGeneration = format.n() + options.extra();
    // A reader holds up to 2n packets of a generation, with a byte for each coefficient.
    int held = Math.min(packetsPerGeneration, 2 * format.n()) * (format.packetSize() + format.n());
    this.interleave = Math.min(interleave, MAX_GROUP_BYTES / held);
    this.data = ByteBuffer.allocate(format.capacity());
    this.packet = ByteBuffer.allocate(format.packetSize());
    this.expected = length < 0 ? 0 : generations(length, format.capacity());
  }

  /** The seal follows the data in its last generation if it fits, and else in further ones. */
  private static long generations(long length, int capacity) {
    boolean fits = capacity - length % capacity >= Seal.SIZE;
    return length / capacity + 1 + (fits ? 0 : divideUp(Seal.SIZE, capacity));
  }

  private static long divideUp(long dividend, long divisor) {
    return -Math.floorDiv(-dividend, divisor);
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    if (finished) {
      throw new IOException("the file has been finished");
    }
    seal.update(bytes, offset, length);
    for (int done = 0; done < length; ) {
      int count = Math.min(length - done, data.remaining());
      data.put(bytes, offset + done, count);
      done += count;
      if (!data.hasRemaining()) {
        encode(data.flip(), false);
        data.clear();
      }
    }
  }

  /**
   * Writes the packets of all the bytes so far, for a reader that is waiting. That may cost a
   * generation that is nearly empty, and a short group.
   */
  public void push() throws IOException {
    if (!finished && data.position() > 0) {
      encode(data.flip(), false);
      data.clear();
    }
    writeGroup();
  }

  private void encode(ByteBuffer bytes, boolean last) throws IOException {
    do {
      group.add(encoder.encode(bytes, last));
      long size = expected > 0 ? divideUp(expected, divideUp(expected, interleave)) : interleave;
      if (group.size() >= size) {
        writeGroup();
      }
    } while (bytes.hasRemaining());
  }

  private void writeGroup() throws IOException {
    for (int round = 0; round < packetsPerGeneration; round++) {
      for (EncodedGeneration generation : group) {
        generation.next(packet.clear());
        out.write(packet.array());
      }
    }
    expected -= group.size();
    group.clear();
    out.flush();
  }

  /**
   * Declares the bytes so far to be the whole file, and writes all that is left. The output stays
   * open. After a failure to produce the bytes, call neither this nor {@link #close}.
   */
  public void finish() throws IOException {
    if (finished) {
      return;
    }
    finished = true;
    if (data.remaining() >= Seal.SIZE) {
      encode(data.put(seal.finish()).flip(), true);
    } else {
      encode(data.flip(), false);
      encode(ByteBuffer.wrap(seal.finish()), true);
    }
    writeGroup();
  }

  /** {@linkplain #finish Finishes} the file, and closes the output. */
  @Override
  public void close() throws IOException {
    try (out) {
      finish();
    }
  }
}
