package org.gabidulin.codes.packet;

import java.nio.ByteBuffer;
import java.util.random.RandomGenerator;
import org.gabidulin.codes.packet.rows.Rows;
import org.gabidulin.codes.packet.rows.Workspace;

/** Turns one stream of bytes into generations of packets, numbered from 0. */
public final class PacketEncoder {
  private final PacketFormat format;
  private final Workspace workspace;
  private final RandomGenerator random;
  private final long stream;
  private final byte[] message;

  /** Row i − k gives x^i c_i / a from the x^l c_l with l &lt; k. */
  private final byte[][] parity;

  private long generations;
  private boolean ended;

  /** A new stream, with a random id. */
  public PacketEncoder(PacketFormat format) {
    this(format, PacketOptions.defaults());
  }

  /** A new stream, with the options' engine and seed. */
  public PacketEncoder(PacketFormat format, PacketOptions options) {
    this.format = format;
    this.workspace = options.newWorkspace();
    this.random = options.newRandom();
    this.stream = random.nextLong();
    this.message = new byte[format.k() * format.payloadSize()];
    this.parity = parity(format);
  }

  /** The checks say that Σ F(ζ^i) x^i c_i = 0 if deg F &lt; n − k. Take Lagrange's F for each i. */
  private static byte[][] parity(PacketFormat format) {
    LaneField field = LaneField.of(format);
    int k = format.k();
    byte[][] parity = new byte[format.n() - k][k];
    for (int i = k; i < format.n(); i++) {
      int divisor = field.bytes().multiply(field.a(), field.differences(i, i, k, format.n()));
      for (int l = 0; l < k; l++) {
        int value = field.differences(l, i, k, format.n());
        parity[i - k][l] = (byte) field.bytes().multiply(value, field.bytes().inverse(divisor));
      }
    }
    return parity;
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
    PacketHeader header = new PacketHeader(format, stream, generations++);
    ByteBuffer taken = data.slice(data.position(), Math.min(data.remaining(), format.capacity()));
    data.position(data.position() + taken.remaining());
    ended = last && !data.hasRemaining();
    Message.seal(header, taken, ended, message);
    return new EncodedGeneration(header, lift(), workspace, random);
  }

  /** The message's codeword, entry i behind the unit vector i. */
  private Span lift() {
    int k = format.k();
    int size = format.payloadSize();
    LaneField field = LaneField.of(format);
    workspace.begin(field.bytes());
    Planes word = new Planes(workspace, field, format.n(), format.lanes());
    Rows matrix = workspace.allocate(parity.length, k);
    for (int j = 0; j < parity.length; j++) {
      workspace.put(matrix.at(j), parity[j], 0, k);
    }
    for (int i = 0; i < k; i++) {
      workspace.put(word.rows().at(i), message, i * size, size);
    }
    workspace.multiply(word.rows().from(k), matrix, word.skewed(k), parity.length, k, size);
    int[] places = new int[format.n()];
    for (int i = 0; i < places.length; i++) {
      places[i] = i < k ? word.rows().at(i) : word.wrap(i, field.m() - i);
    }
    Span span = new Span(format);
    for (int i = 0; i < places.length; i++) {
      byte[] row = span.append();
      workspace.get(places[i], row, 0, size);
      row[size + i] = 1;
    }
    return span;
  }
}
