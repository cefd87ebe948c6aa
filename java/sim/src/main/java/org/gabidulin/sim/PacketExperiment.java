package org.gabidulin.sim;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.gabidulin.codes.packet.EncodedGeneration;
import org.gabidulin.codes.packet.GenerationDecoder;
import org.gabidulin.codes.packet.Outcome;
import org.gabidulin.codes.packet.PacketEncoder;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.sim.channel.Channel;
import org.gabidulin.sim.channel.PlainCoding;

/**
 * Sends generations of random data through a network that forges some packets, mixes all n, and
 * loses some: with the packet codec, and with plain network coding at the same rate.
 *
 * @param format the generations' shape
 * @param lose the packets that are lost after mixing
 */
public record PacketExperiment(PacketFormat format, int lose) implements Experiment {
  private static final int BLOCK = 16;

  /** Checks the losses. */
  public PacketExperiment {
    if (lose < 0 || lose > format.n()) {
      throw new IllegalArgumentException(
          "the packets lost must be from 0 to n = %s, but are %s".formatted(format.n(), lose));
    }
  }

  @Override
  public Subject subject() {
    return Subject.PACKETS;
  }

  @Override
  public String description() {
    return "packets q=%s n=%s k=%s modulus=%s payload=%s lose=%s"
        .formatted(
            format.mixing().q(),
            format.n(),
            format.k(),
            format.mixing().modulus(),
            format.payloadSize(),
            lose);
  }

  @Override
  public int mostDamage() {
    return format.n();
  }

  @Override
  public int blockSize() {
    return BLOCK;
  }

  @Override
  public Trials open() {
    return new Generations(this);
  }

  @Override
  public Map<Fate, Double> chances(int damage) {
    return Map.of();
  }

  private static final class Generations implements Trials {
    private final PacketFormat format;
    private final int lose;
    private final PlainCoding plain;
    private final GenerationDecoder decoder =
        new GenerationDecoder(PacketOptions.defaults().withEarlyDelivery(false));

    Generations(PacketExperiment experiment) {
      format = experiment.format;
      lose = experiment.lose;
      plain = new PlainCoding(format);
    }

    @Override
    public Counts run(String scheme, int inject, int count, SplittableRandom random) {
      var channel = new Channel(true, lose, inject);
      if (scheme.equals("plain")) {
        return Counts.tally(count, () -> sendPlain(channel, random));
      }
      var encoder = new PacketEncoder(format, PacketOptions.defaults().withSeed(random.nextLong()));
      return Counts.tally(count, () -> send(encoder, channel, random));
    }

    private Fate send(PacketEncoder encoder, Channel channel, SplittableRandom random) {
      byte[] data = bytes(format.capacity(), random);
      EncodedGeneration generation = encoder.encode(ByteBuffer.wrap(data), false);
      List<byte[]> sent = Stream.generate(generation::next).limit(format.n()).toList();
      decoder.open(generation.header());
      channel.transmit(format, sent, random).forEach(p -> decoder.accept(ByteBuffer.wrap(p)));
      return fate(
          data,
          decoder.close() instanceof Outcome.Delivered delivered
              ? Optional.of(delivered.data())
              : Optional.empty());
    }

    private Fate sendPlain(Channel channel, SplittableRandom random) {
      byte[] data = bytes(format.k() * format.payloadSize(), random);
      List<byte[]> received = channel.transmit(format, plain.encode(0, data, random), random);
      return fate(data, plain.decode(received).map(ByteBuffer::wrap));
    }

    private static byte[] bytes(int length, SplittableRandom random) {
      var bytes = new byte[length];
      random.nextBytes(bytes);
      return bytes;
    }

    private static Fate fate(byte[] sent, Optional<ByteBuffer> received) {
      return received
          .map(data -> data.equals(ByteBuffer.wrap(sent)) ? Fate.RIGHT : Fate.WRONG)
          .orElse(Fate.REFUSED);
    }
  }
}
