package org.gabidulin.codes.packet.link;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.gabidulin.codes.packet.link.Network.MS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.gabidulin.codes.packet.GenerationDecoder;
import org.gabidulin.codes.packet.Mixing;
import org.gabidulin.codes.packet.Outcome;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.PacketHeader;
import org.gabidulin.codes.packet.PacketOptions;
import org.gabidulin.codes.packet.Recoder;
import org.gabidulin.codes.packet.file.GabInputStream;
import org.gabidulin.codes.packet.internal.file.Seal;
import org.gabidulin.codes.packet.internal.wire.Control;
import org.gabidulin.codes.packet.internal.wire.Sealer;
import org.gabidulin.codes.packet.link.Network.Host;
import org.junit.jupiter.api.Test;

/** The golden files of format 2, and the readers of format 1 on them. */
class FormatTwoTest {
  private static final Path GOLDEN =
      Path.of(System.getProperty("gabidulin.root"), "java/cli/src/test/resources/golden");
  private static final byte[] KEY = "sixteen byte key".getBytes(US_ASCII);
  private static final byte[] TEXT = "Gabidulin codes, version 2.\n".repeat(30).getBytes(US_ASCII);

  private static List<byte[]> file() {
    var format = new PacketFormat(Mixing.GF256_11D, 8, 4, 136);
    LinkOptions options = LinkOptions.defaults().withSeed(1).withFormat(format);
    var sender = Endpoint.ofBytes(options, new Endpoint.Listener() {}, 0);
    Peer peer = sender.open(Network.address(1), 0);
    Seal seal = new Seal();
    seal.update(TEXT, 0, TEXT.length);
    sender.send(peer, ByteBuffer.wrap(TEXT), failure -> {}, 0);
    sender.sendLast(peer, ByteBuffer.wrap(seal.finish()), failure -> {}, 0);
    List<byte[]> packets = new ArrayList<>();
    for (long now = 0; !sender.isDrained(); now += MS) {
      sender.poll((packet, to) -> packets.add(bytesOf(packet)), now);
    }
    return packets;
  }

  /** A request, a challenge, its echo, a reply, and the reports of both. */
  private static List<byte[]> conversation() {
    Network network = new Network(1);
    List<byte[]> packets = new ArrayList<>();
    network.tap = datagram -> packets.add(datagram.bytes());
    LinkOptions options = LinkOptions.defaults().withKey(KEY).withReliable(true);
    Host server = network.host(options);
    server.reader = (peer, message) -> server.send(peer, TEXT);
    Host client = network.host(options);
    client.send(server, new byte[] {'?'});
    network.pass(1000 * MS);
    assertArrayEquals(TEXT, client.messages.get(0));
    var wants = List.of(new Control.Want(7, 2), new Control.Want(300, Control.Want.AFRESH));
    packets.add(
        new Control(1, true, new Control.Report(2, 3, 4, 6, 5, 301, wants))
            .toBytes(new Sealer(KEY)));
    packets.add(new Control(1, false, new Control.Gone(2, 3)).toBytes(new Sealer(null)));
    return packets;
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
    assertEquals(
        Files.readAllLines(GOLDEN.resolve("format2-conversation.hex")),
        conversation().stream().map(HexFormat.of()::formatHex).toList());
  }

  @Test
  void theTagsAreThoseThatTheManualDefines() throws Exception {
    List<byte[]> packets = conversation();
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(KEY, "HmacSHA256"));
    byte[] first = packets.get(0);
    assertEquals("ce9302" + "4502" + "0011", HexFormat.of().formatHex(first, 0, 7));
    assertEquals("60" + "0000000000", HexFormat.of().formatHex(first, 15, 21));
    byte[] message =
        ByteBuffer.allocate(34).put(first, 25 + 6, 17).put(packets.get(1), 25 + 6, 17).array();
    assertEquals(
        "c00000013f" + "000000000000" + "02000005" + "00" + "0000",
        HexFormat.of().formatHex(message, 0, 18));
    mac.update(first, 7, 8);
    mac.update(first, 0, 21);
    mac.update(message, 0, 18);
    assertArrayEquals(Arrays.copyOf(mac.doFinal(), 16), Arrays.copyOfRange(message, 18, 34));

    byte[] control = packets.get(6);
    int end = control.length - 16;
    mac.update(first, 7, 8);
    mac.update(control, 0, end);
    assertArrayEquals(
        Arrays.copyOf(mac.doFinal(), 16), Arrays.copyOfRange(control, end, control.length));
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

  @Test
  void theOnlyFormatOfTheOlderOptionsAdmitsNoneOfIt() {
    ByteBuffer packet = ByteBuffer.wrap(file().get(0));
    PacketFormat format = PacketHeader.read(packet).orElseThrow().format();
    assertFalse(
        new Recoder(PacketOptions.defaults().withOnlyFormat(format), out -> {}).accept(packet));
  }
}
