package org.gabidulin.codes.packet;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.gabidulin.codes.packet.Outcome.Delivered;

/** A generation of random data, and its n packets. */
public record Sent(PacketHeader header, ByteBuffer data, List<byte[]> packets) {
  static Sent next(PacketEncoder encoder, int length, boolean last, RandomGenerator random) {
    byte[] data = new byte[length];
    random.nextBytes(data);
    EncodedGeneration generation = encoder.encode(ByteBuffer.wrap(data), last);
    List<byte[]> packets = new ArrayList<>();
    while (packets.size() < generation.header().format().n()) {
      packets.add(generation.next());
    }
    return new Sent(generation.header(), ByteBuffer.wrap(data), packets);
  }

  /** The first generation of a stream. Every call makes one with the same header. */
  public static Sent full(PacketFormat format, RandomGenerator random) {
    PacketEncoder encoder = new PacketEncoder(format, PacketOptions.defaults().withSeed(7));
    return next(encoder, format.capacity(), false, random);
  }

  /** A copy of the packet, under another header of the same format. */
  static byte[] relabelled(byte[] packet, PacketHeader header) {
    return ByteBuffer.wrap(packet.clone()).put(header.toBytes()).array();
  }

  /** A packet with a sound header, and random bytes after it. */
  static byte[] noise(PacketHeader header, RandomGenerator random) {
    byte[] packet = new byte[header.format().packetSize()];
    random.nextBytes(packet);
    return relabelled(packet, header);
  }

  /** The header of another generation of the stream. */
  PacketHeader headerAt(long number) {
    return new PacketHeader(header.format(), header.stream(), number);
  }

  Outcome decode(PacketOptions options, List<byte[]> received) {
    GenerationDecoder decoder = new GenerationDecoder(options);
    decoder.open(header);
    received.forEach(packet -> decoder.accept(ByteBuffer.wrap(packet)));
    return decoder.close();
  }

  boolean matches(Outcome outcome) {
    return outcome instanceof Delivered delivered && delivered.data().equals(data);
  }
}
