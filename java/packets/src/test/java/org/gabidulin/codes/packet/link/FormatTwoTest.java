package org.gabidulin.codes.packet.link;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.gabidulin.codes.packet.link.Network.MS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gabidulin.codes.packet.GenerationDecoder;
import org.gabidulin.codes.packet.Mixing;
import org.gabidulin.codes.packet.Outcome;
import org.gabidulin.codes.packet.PacketDecoder;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.PacketHeader;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.Recoder;
import org.gabidulin.codes.packet.file.GabInputStream;
import org.gabidulin.codes.packet.internal.file.Seal;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.HeaderReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The golden files of format 2, and the readers of format 1 on them. */
class FormatTwoTest {
  static final Path GOLDEN =
      Path.of(System.getProperty("gabidulin.root"), "java/cli/src/test/resources/golden");
  private static final byte[] TEXT = "Gabidulin codes, version 2.\n".repeat(30).getBytes(US_ASCII);

  private static List<byte[]> file() {
    return file(1);
  }

  private static List<byte[]> file(long seed) {
    var format = new PacketFormat(Mixing.GF256_11D, 8, 4, 136);
    LinkOptions options = LinkOptions.defaults().withSeed(seed).withFormat(format);
    var sender = Endpoint.ofBytes(options, new Endpoint.Listener() {}, 0);
    Peer peer = sender.open(Network.address(1), 0);
    Seal seal = new Seal();
    seal.update(TEXT, 0, TEXT.length);
    sender.send(peer, ByteBuffer.wrap(TEXT), failure -> {}, 0);
    sender.sendLast(peer, ByteBuffer.wrap(seal.finish()), failure -> {}, 0);
    List<byte[]> packets = new ArrayList<>();
    for (long now = 0; !sender.isDrained(); now += MS) {
      sender.poll((packet, to) -> packets.add(stored(packet)), now);
    }
    return packets;
  }

  /** The packet of format 2 that one on the wire stands for. */
  private static byte[] stored(ByteBuffer packet) {
    byte[] header = new HeaderReader().ofPacket(packet).orElseThrow().toBytes();
    return ByteBuffer.wrap(bytesOf(packet)).put(header).array();
  }

  private static byte[] bytesOf(ByteBuffer packet) {
    byte[] bytes = new byte[packet.remaining()];
    packet.get(bytes);
    return bytes;
  }

  private static byte[] joined(List<byte[]> packets) {
    var all = new ByteArrayOutputStream();
    packets.forEach(all::writeBytes);
    return all.toByteArray();
  }

  @Test
  void theBytesAreThoseOfTheGoldenFiles() throws IOException {
    assertArrayEquals(Files.readAllBytes(GOLDEN.resolve("format2.gab")), joined(file()));
  }

  @Test
  void aFileOfFormatTwoIsRecoveredThroughARecoderAndDamage() throws IOException {
    var mixed = new ByteArrayOutputStream();
    var recoder =
        new Recoder(PacketOptions.defaults(), packet -> mixed.writeBytes(bytesOf(packet)));
    List<byte[]> packets = file();
    packets.get(1)[50] ^= 1;
    packets.remove(packets.size() - 1);
    packets.forEach(packet -> recoder.accept(ByteBuffer.wrap(packet)));
    var in = new GabInputStream(new ByteArrayInputStream(mixed.toByteArray()));
    assertArrayEquals(TEXT, in.readAllBytes());
    assertEquals(1, in.report().repairs().dimensionsForged());
  }

  @Test
  void aGenerationDecoderTakesIt() {
    List<ByteBuffer> packets = file().stream().map(ByteBuffer::wrap).toList();
    var decoder = new GenerationDecoder(PacketOptions.defaults());
    decoder.open(PacketHeader.read(packets.get(0)).orElseThrow());
    packets.forEach(decoder::accept);
    assertEquals(
        ByteBuffer.wrap(TEXT, 0, 4 * 136 - 11), ((Outcome.Delivered) decoder.close()).data());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void salvageAndLentBuffersServeIt(boolean salvage) {
    List<byte[]> packets = file();
    for (int i = 0; i < 8; i++) {
      packets.get(i)[40 + i] ^= 1;
    }
    List<ByteBuffer> data = new ArrayList<>();
    var decoder =
        new PacketDecoder(
            PacketOptions.defaults().withSalvage(salvage).withLentBuffers(true),
            outcome -> data.add(outcome instanceof Outcome.Delivered d ? d.data() : null));
    packets.forEach(packet -> decoder.accept(ByteBuffer.wrap(packet)));
    decoder.finish();
    assertEquals(salvage ? ByteBuffer.wrap(TEXT, 0, 4 * 136 - 11) : null, data.get(0));

    data.clear();
    for (long seed = 2; seed < 4; seed++) {
      file(seed).subList(0, 8).forEach(packet -> decoder.accept(ByteBuffer.wrap(packet)));
    }
    assertSame(data.get(0).array(), data.get(1).array());
  }

  @Test
  void aRecoderGivesMoreOfItOnDemand() {
    ByteBuffer first = ByteBuffer.wrap(file().get(0));
    var recoder = new Recoder(PacketOptions.defaults(), packet -> {});
    recoder.accept(first);
    ByteBuffer out = ByteBuffer.allocate(first.remaining());
    assertTrue(recoder.recode(PacketHeader.read(first).orElseThrow(), out));
    assertEquals(Header.read(first, 0), Header.read(out, 0));
  }
}
