package org.gabidulin.codes.packet;

import java.nio.ByteBuffer;
import java.util.random.RandomGenerator;
import org.gabidulin.codes.packet.internal.algebra.Lifter;
import org.gabidulin.codes.packet.internal.rows.Workspace;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.Sealer;
import org.gabidulin.codes.packet.internal.wire.Shape;
import org.gabidulin.codes.packet.internal.wire.Trailer;

/** Turns one stream of bytes into generations of packets, numbered from 0. */
public final class PacketEncoder {
  private final Shape shape;
  private final Workspace workspace;
  private final RandomGenerator random;
  private final long stream;
  private final byte[] message;
  private final Lifter lifter;
  private long generations;
  private boolean ended;

  /** A new stream, with a random id. */
  public PacketEncoder(PacketFormat format) {
    this(format, PacketOptions.defaults());
  }

  /** A new stream, with the options' engine and seed. */
  public PacketEncoder(PacketFormat format, PacketOptions options) {
    this.shape = format.shape();
    this.workspace = new Workspace(options.settings.engine);
    this.random = options.settings.newRandom();
    this.stream = random.nextLong();
    this.message = new byte[format.k() * format.payloadSize()];
    this.lifter = new Lifter(shape, workspace);
  }

  /**
   * Makes the stream's next generation from as much of the data as fits, which is {@link
   * PacketFormat#capacity} bytes. The buffer's position moves past what was taken.
   *
   * @param last whether the stream ends with this data; the generation that takes the data's last
   *     byte then says so
   * @throws IllegalStateException if the stream has ended
   */
  public EncodedGeneration encode(ByteBuffer data, boolean last) {
    if (ended) {
      throw new IllegalStateException("the stream has ended");
    }
    Header header = new Header(shape, stream, generations++);
    int length = Math.min(data.remaining(), shape.capacity());
    data.get(message, 0, length);
    ended = last && !data.hasRemaining();
    new Trailer(length, ended ? Trailer.LAST : 0, 0, 0).seal(header, message, Sealer.PLAIN);
    return new EncodedGeneration(header, lifter.lift(message), workspace, random);
  }
}
