package org.gabidulin.bench.demo;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.codes.packet.EncodedGeneration;
import org.gabidulin.codes.packet.Outcome;
import org.gabidulin.codes.packet.PacketDecoder;
import org.gabidulin.codes.packet.PacketEncoder;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.Recoder;
import org.gabidulin.sim.channel.Channel;
import org.gabidulin.sim.channel.PlainCoding;

/** A file crosses three relays, of which the second pollutes: plainly coded, and then protected. */
final class PacketScene {
  private static final PacketFormat FORMAT = PacketFormat.standard();
  private static final int FORGED = 2;
  private static final int SHOWN = 52;

  /** A sentence in the first generation's last payload. */
  private static final int SHOWN_FROM = 300 * SHOWN;

  private final SplittableRandom random = new SplittableRandom(1);
  private final Channel polluter = new Channel(true, 0, FORGED);
  private final byte[] file =
      "One forged packet, mixed in, spoils all the others. ".repeat(20_000).getBytes(US_ASCII);

  private PacketScene() {}

  static void play(PrintStream out) {
    PacketScene scene = new PacketScene();
    out.println();
    out.println(
        "A file of " + scene.file.length + " bytes crosses three relays that mix its packets.");
    out.println("The second relay forges " + FORGED + " packets of each generation.");
    out.println();
    scene.show(out, "sent", scene.file);
    scene.show(out, "plain network coding", scene.plainly());
    if (!Arrays.equals(scene.file, scene.show(out, "gabidulin", scene.protectedly()))) {
      throw new IllegalStateException("the file did not come back");
    }
  }

  private List<byte[]> cross(List<byte[]> packets) {
    return relay(polluter.transmit(FORMAT, relay(packets), random));
  }

  private List<byte[]> relay(List<byte[]> packets) {
    List<byte[]> forwarded = new ArrayList<>();
    Recoder recoder =
        new Recoder(
            PacketOptions.defaults().withSeed(random.nextLong()),
            packet -> keep(forwarded, packet));
    packets.forEach(packet -> recoder.accept(ByteBuffer.wrap(packet)));
    return forwarded;
  }

  private static void keep(List<byte[]> packets, ByteBuffer packet) {
    byte[] bytes = new byte[packet.remaining()];
    packet.get(bytes);
    packets.add(bytes);
  }

  private byte[] plainly() {
    PlainCoding coding = new PlainCoding(FORMAT);
    int size = FORMAT.k() * FORMAT.payloadSize();
    ByteArrayOutputStream received = new ByteArrayOutputStream();
    for (int at = 0; at < file.length; at += size) {
      List<byte[]> sent = coding.encode(at / size, Arrays.copyOfRange(file, at, at + size), random);
      received.writeBytes(coding.decode(cross(sent)).orElse(new byte[size]));
    }
    return Arrays.copyOf(received.toByteArray(), file.length);
  }

  private byte[] protectedly() {
    ByteBuffer received = ByteBuffer.allocate(file.length);
    PacketDecoder decoder =
        new PacketDecoder(
            PacketOptions.defaults(),
            outcome -> {
              if (outcome instanceof Outcome.Delivered delivered) {
                received.put(delivered.data());
              }
            });
    PacketEncoder encoder = new PacketEncoder(FORMAT);
    for (ByteBuffer rest = ByteBuffer.wrap(file); rest.hasRemaining(); ) {
      EncodedGeneration generation = encoder.encode(rest, true);
      cross(Stream.generate(generation::next).limit(FORMAT.n()).toList())
          .forEach(packet -> decoder.accept(ByteBuffer.wrap(packet)));
    }
    decoder.finish();
    return received.array();
  }

  private byte[] show(PrintStream out, String label, byte[] bytes) {
    StringBuilder sample = new StringBuilder();
    for (int i = SHOWN_FROM; i < SHOWN_FROM + SHOWN; i++) {
      sample.append(bytes[i] >= ' ' && bytes[i] <= '~' ? (char) bytes[i] : '?');
    }
    long wrong = IntStream.range(0, file.length).filter(i -> bytes[i] != file[i]).count();
    out.println("  %-21s %s %8s bytes wrong".formatted(label, sample, wrong));
    return bytes;
  }
}
