package org.gabidulin.codes.packet.file;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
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
 * generation few packets. If the file's length is not known, up to three groups are held back, so
 * that the last ones can be made near-equal. The output gets each packet in one call of {@code
 * write}, and is flushed after each group. Flushing this stream does nothing: see {@link #push}.
 */
public final class GabOutputStream extends OutputStream {
  /** The most generations in a group, which is what a reader keeps open. */
  public static final int MAX_INTERLEAVE = 512;

  private static final int MAX_GROUP_BYTES = 32 << 20;

  private static final int GROUPS_HELD = 3;

  private final OutputStream out;
  private final PacketEncoder encoder;
  private final int packetsPerGeneration;
  private final int packetSize;
  private final int interleave;
  private final long statedLength;
  private final Seal seal = new Seal();
  private final ByteBuffer data;

  /** The packets of each generation that has not left in its group yet, end to end. */
  private final List<byte[]> held = new ArrayList<>();

  private final Deque<byte[]> spare = new ArrayDeque<>();

  /** How many of the held generations have been pushed. */
  private int pushed;

  /** The generations that have not left yet, if their number is known, and else 0. */
  private long expected;

  /** The bytes that a generation takes before it is encoded. */
  private int fill;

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
   * @param length how many bytes will be written, or -1 if that is not known. A file of any other
   *     length is not sealed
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
    int open = Math.min(packetsPerGeneration, 2 * format.n()) * (format.packetSize() + format.n());
    this.interleave = Math.min(interleave, MAX_GROUP_BYTES / open);
    this.data = ByteBuffer.allocate(format.capacity());
    this.fill = format.capacity();
    this.packetSize = format.packetSize();
    this.statedLength = length;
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
        encodeData(false);
      }
    }
  }

  /**
   * Writes the packets of all the bytes so far, for a reader that is waiting. That may cost a
   * generation that is nearly empty. What leaves early leaves again in its group, so the file grows
   * and stays as strong; with an interleave of 1, nothing leaves twice.
   */
  public void push() throws IOException {
    if (!finished && data.position() > 0) {
      // No later generation is full, so a full one always lies at its number times the capacity.
      fill = data.capacity() - 1;
      expected = 0;
      encodeData(false);
    }
    writeInTurns(held.subList(pushed, held.size()));
    pushed = held.size();
  }

  private void encodeData(boolean last) throws IOException {
    encode(data.flip(), last);
    data.clear().limit(fill);
  }

  private void encode(ByteBuffer bytes, boolean last) throws IOException {
    do {
      EncodedGeneration generation = encoder.encode(bytes, last);
      byte[] packets = spare.isEmpty() ? new byte[packetsPerGeneration * packetSize] : spare.pop();
      for (ByteBuffer room = ByteBuffer.wrap(packets); room.hasRemaining(); ) {
        generation.next(room);
      }
      held.add(packets);
      if (expected > 0 && held.size() >= evenShare(expected)) {
        expected -= held.size();
        writeGroup(held.size());
      } else if (interleave == 1 || held.size() > GROUPS_HELD * interleave) {
        writeGroup(interleave);
      }
    } while (bytes.hasRemaining());
  }

  /** The size of the first of the fewest near-equal groups that hold some generations. */
  private int evenShare(long generations) {
    return (int) divideUp(generations, divideUp(generations, interleave));
  }

  private void writeGroup(int size) throws IOException {
    List<byte[]> group = held.subList(0, size);
    writeInTurns(group);
    spare.addAll(group);
    group.clear();
    pushed = Math.max(0, pushed - size);
  }

  private void writeInTurns(List<byte[]> group) throws IOException {
    for (int round = 0; round < packetsPerGeneration; round++) {
      for (byte[] packets : group) {
        out.write(packets, round * packetSize, packetSize);
      }
    }
    out.flush();
  }

  /**
   * Declares the bytes so far to be the whole file, and writes all that is left. The output stays
   * open. If no length was stated and the bytes' source has failed, call neither this nor {@link
   * #close}.
   *
   * @throws IOException also if the file has another length than was stated. It then has no seal,
   *     and reads back as lost
   */
  public void finish() throws IOException {
    if (finished) {
      return;
    }
    finished = true;
    boolean whole = statedLength < 0 || statedLength == seal.length();
    if (whole && data.remaining() >= Seal.SIZE) {
      data.put(seal.finish());
      encodeData(true);
    } else {
      encodeData(false);
      if (whole) {
        encode(ByteBuffer.wrap(seal.finish()), true);
      }
    }
    while (!held.isEmpty()) {
      writeGroup(evenShare(held.size()));
    }
    if (!whole) {
      throw new IOException(
          "the file was to have %s bytes, but %s were written, so it is not sealed"
              .formatted(statedLength, seal.length()));
    }
  }

  /** {@linkplain #finish Finishes} the file, and closes the output. */
  @Override
  public void close() throws IOException {
    try (out) {
      finish();
    }
  }
}
