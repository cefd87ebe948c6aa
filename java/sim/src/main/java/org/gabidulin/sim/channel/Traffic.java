package org.gabidulin.sim.channel;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.gabidulin.codes.packet.EncodedGeneration;
import org.gabidulin.codes.packet.GenerationDecoder;
import org.gabidulin.codes.packet.Outcome;
import org.gabidulin.codes.packet.Outcome.Delivered;
import org.gabidulin.codes.packet.PacketEncoder;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.PacketHeader;
import org.gabidulin.codes.packet.PacketOptions;

/** A benchmark's work: full generations of random data, mixed and damaged, to decode in turn. */
public final class Traffic {
  private static final int GENERATIONS = 8;

  private record Sample(PacketHeader header, ByteBuffer data, List<ByteBuffer> packets) {}

  private final Sample[] samples = new Sample[GENERATIONS];
  private final GenerationDecoder decoder;
  private int turn;

  /**
   * Makes the generations, and checks that each decodes to its data.
   *
   * @throws IllegalArgumentException if one does not, as the damage is too much for the format
   */
  public Traffic(PacketFormat format, PacketOptions options, int lose, int inject) {
    this(format, options, lose, inject, 0);
  }

  /**
   * The most that a forger may add, in a form that takes the certain route: n − k packets, which
   * differ from honest ones in one lane each, two to a lane.
   */
  public static Traffic crafted(PacketFormat format, PacketOptions options) {
    return new Traffic(format, options, 0, 0, format.n() - format.k());
  }

  private Traffic(PacketFormat format, PacketOptions options, int lose, int inject, int crafted) {
    decoder = new GenerationDecoder(options);
    PacketEncoder encoder = new PacketEncoder(format, options.withSeed(1));
    Channel channel = new Channel(true, lose, inject);
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < samples.length; i++) {
      byte[] data = new byte[format.capacity()];
      random.nextBytes(data);
      EncodedGeneration generation = encoder.encode(ByteBuffer.wrap(data), false);
      List<byte[]> sent =
          new ArrayList<>(Stream.generate(generation::next).limit(format.n()).toList());
      for (int t = 0; t < crafted; t++) {
        sent.add(spoilt(format, sent.get(t), t / 2, random));
      }
      List<ByteBuffer> received =
          channel.transmit(format, sent, random).stream().map(ByteBuffer::wrap).toList();
      samples[i] = new Sample(generation.header(), ByteBuffer.wrap(data), received);
    }
    if (!decodesRightly()) {
      throw new IllegalArgumentException(
          "n = %s and k = %s cannot repair %s lost and %s forged packets"
              .formatted(format.n(), format.k(), lose, inject + crafted));
    }
  }

  /** A copy of a packet with noise in one lane, as docs/packet-format.md lays lanes out. */
  private static byte[] spoilt(
      PacketFormat format, byte[] packet, int lane, SplittableRandom random) {
    int laneSize = new PacketFormat(format.mixing(), format.n(), format.k(), 1).payloadSize();
    int lanes = format.payloadSize() / laneSize;
    byte[] forged = packet.clone();
    for (int at = lane % lanes; at < format.payloadSize(); at += lanes) {
      forged[forged.length - format.payloadSize() + at] = (byte) random.nextInt();
    }
    return forged;
  }

  /**
   * Gives the decoder the next generation's packets one by one, and closes it unless it delivers
   * early.
   */
  public Outcome decodeNext() {
    Sample sample = samples[turn];
    turn = (turn + 1) % samples.length;
    decoder.open(sample.header);
    for (ByteBuffer packet : sample.packets) {
      Optional<Delivered> early = decoder.accept(packet);
      if (early.isPresent()) {
        return early.get();
      }
    }
    return decoder.close();
  }

  /** Decodes each generation once, and compares it with what was sent. */
  public boolean decodesRightly() {
    boolean right = true;
    for (int i = 0; i < samples.length; i++) {
      ByteBuffer sent = samples[turn].data;
      right &= decodeNext() instanceof Delivered delivered && delivered.data().equals(sent);
    }
    return right;
  }
}
