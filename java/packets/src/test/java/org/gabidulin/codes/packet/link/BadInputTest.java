package org.gabidulin.codes.packet.link;

import static org.gabidulin.codes.packet.link.Network.MS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.gabidulin.codes.packet.Mixing;
import org.gabidulin.codes.packet.PacketEncoder;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.Shape;
import org.gabidulin.codes.packet.link.LinkEvent.Kind;
import org.gabidulin.codes.packet.link.Network.Datagram;
import org.gabidulin.codes.packet.link.Network.Host;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BadInputTest {
  private static final LinkOptions PLAIN = LinkOptions.defaults();
  private static final LinkOptions KEYED = PLAIN.withKey(new byte[16]);
  private static final LinkOptions RELIABLE = KEYED.withReliable(true);
  private static final InetSocketAddress STRANGER = Network.address(999);

  private final Network network = new Network(2);

  /** The packets of one message, which have not been sent. */
  private List<Datagram> packetsOf(Host from, Host to, int size) {
    List<Datagram> packets = network.capture();
    from.send(to, network.bytes(size));
    network.pass(11 * MS);
    network.tap = datagram -> true;
    return packets;
  }

  @Test
  void junkAndOtherKeysAreCountedAndGetNoAnswer() {
    Host receiver = network.host(KEYED);
    byte[] otherKey = network.bytes(16);
    List<Datagram> bad = new ArrayList<>(packetsOf(network.host(PLAIN), receiver, 100));
    Host stranger = network.host(RELIABLE.withKey(otherKey));
    List<Datagram> hellos = network.captureAll();
    stranger.send(receiver, new byte[100]);
    network.pass(MS);
    bad.addAll(hellos);
    IntStream.range(0, 100)
        .forEach(i -> bad.add(new Datagram(network.bytes(i), STRANGER, receiver.address)));
    List<Datagram> sent = network.captureAll();
    bad.forEach(network::inject);
    network.pass(1000 * MS);
    assertEquals(List.of(), receiver.messages);
    assertEquals(bad.size(), receiver.endpoint.counts().packetsBad());
    assertTrue(sent.stream().noneMatch(datagram -> datagram.from().equals(receiver.address)));
  }

  @Test
  void aGenerationUnderAnyOtherHeaderIsRefused() {
    Host receiver = network.host(KEYED);
    Host sender = network.host(KEYED);
    List<Datagram> packets = packetsOf(sender, receiver, 100);
    Header real = packets.get(0).header();
    for (Header forged :
        List.of(
            real.at(1),
            real.afresh(real.shape()),
            new Header(real.shape(), real.stream() + 1, 0, 2, real.flags()),
            new Header(real.shape(), real.stream(), 0, 2, real.flags() | Header.RELIABLE),
            new Header(real.shape(), real.stream(), 0, 2, real.flags() | Header.REPLY))) {
      for (Datagram packet : packets) {
        byte[] bytes = ByteBuffer.wrap(packet.bytes().clone()).put(forged.toBytes()).array();
        bytes = packet.forged(bytes).bytes();
        network.inject(
            new Datagram(bytes, STRANGER, (forged.has(Header.REPLY) ? sender : receiver).address));
      }
    }
    network.pass(1000 * MS);
    assertEquals(0, receiver.messages.size() + sender.messages.size());
    packets.forEach(network::inject);
    assertEquals(1, receiver.messages.size());
  }

  @Test
  void onlyANewGenerationWithARightTagMovesTheAddress() {
    Host receiver = network.host(KEYED);
    Host sender = network.host(KEYED);
    List<Datagram> first = packetsOf(sender, receiver, 100);
    List<Datagram> second = packetsOf(sender, receiver, 100);
    first.forEach(network::inject);
    first.forEach(packet -> network.inject(packet.from(STRANGER)));
    second.forEach(packet -> network.inject(network.noiseLike(packet).from(STRANGER)));
    network.pass(1000 * MS);
    Peer peer = receiver.endpoint.peers().iterator().next();
    assertEquals(1, receiver.messages.size());
    assertEquals(sender.address, peer.address());
    second.forEach(packet -> network.inject(packet.from(Network.address(77))));
    assertEquals(2, receiver.messages.size());
    assertEquals(Network.address(77), peer.address());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anAddressThatEchoesNothingGetsAtMostThreeTimesItsBytes(boolean reliable) {
    LinkOptions options = PLAIN.withReliable(reliable);
    Host server = network.host(options);
    server.reader =
        (peer, message) ->
            IntStream.of(50, 100_000).forEach(size -> server.send(peer, new byte[size]));
    List<Datagram> request = packetsOf(network.host(options), server, 100);
    List<Datagram> sent = network.captureAll();
    request.forEach(packet -> network.inject(packet.from(STRANGER)));
    network.pass(30_000 * MS);
    int answered =
        sent.stream().filter(d -> d.to().equals(STRANGER)).mapToInt(d -> d.bytes().length).sum();
    assertTrue(answered > 0 && answered <= 3 * request.size() * request.get(0).bytes().length);
    assertTrue(server.endpoint.isDrained() && !server.failures.isEmpty());
  }

  @Test
  void aRequestIsHonouredOnceAndChoosesNoAddressAndAForgedOneIsNotAtAll() {
    Host receiver = network.host(RELIABLE);
    Host sender = network.host(RELIABLE.withGrace(Duration.ofSeconds(1)));
    packetsOf(sender, receiver, 100).forEach(network::inject);
    network.pass(5 * MS);
    packetsOf(sender, receiver, 5000).stream().limit(3).forEach(network::inject);
    List<Datagram> sent = network.captureAll();
    network.pass(8 * MS);
    Datagram request = sent.get(sent.size() - 1).from(STRANGER);
    Datagram forged = new Datagram(request.bytes().clone(), STRANGER, sender.address);
    forged.bytes()[28]++;
    List<Long> repairs = new ArrayList<>();
    for (Datagram datagram : List.of(forged, request, request)) {
      sent.clear();
      network.pass(600 * MS);
      network.inject(datagram);
      network.pass(5 * MS);
      repairs.add(
          sent.stream().filter(d -> d.to().equals(receiver.address) && !d.isControl()).count());
      assertTrue(sent.stream().noneMatch(d -> d.to().equals(STRANGER)));
    }
    assertEquals(List.of(false, true, false), repairs.stream().map(count -> count > 0).toList());
    assertEquals(2, sender.endpoint.counts().packetsBad());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 20_000})
  void aFloodOfMadeUpGenerationsLeavesAnHonestPeerItsRoom(int addresses) {
    Host receiver = network.host(KEYED.withLimits(1 << 16, 1 << 20));
    Host sender = network.host(KEYED);
    packetsOf(sender, receiver, 100).forEach(network::inject);
    for (int round = 0; round < 5; round++) {
      for (Datagram honest : packetsOf(sender, receiver, 1000)) {
        network.inject(honest);
        Header real = honest.header();
        for (int i = 0; i < 500; i++) {
          long stream = i % 2 == 0 ? real.stream() : network.random.nextLong();
          var shape = new Shape(256, 0x11D, 6 + i % 9, 2, 170);
          var header = new Header(shape, stream, real.generation() + i % 50, 2, real.flags());
          byte[] bytes =
              ByteBuffer.wrap(network.bytes(shape.packetSize())).put(header.toBytes()).array();
          var from = Network.address(1000 + network.random.nextInt(addresses));
          network.inject(honest.forged(bytes).from(from));
        }
      }
    }
    assertEquals(6, receiver.messages.size());
    assertEquals(1, receiver.endpoint.peers().size());
    assertTrue(receiver.endpoint.counts().packetsBad() > 20_000, "the flood is not kept");
  }

  @Test
  void aStrangersCostlyGenerationsAreMostlyNotEvenTried() {
    Host receiver = network.host(PLAIN);
    Host honest = network.host(PLAIN);
    var costly = new PacketFormat(Mixing.GF2, 64, 32, 85);
    for (int i = 0; i < 50; i++) {
      // They are valid, so those that are delivered are those that were given time.
      var generation =
          new PacketEncoder(costly).encode(ByteBuffer.allocate(5).putInt(0, 0xC0000001), false);
      for (int j = 0; j < 64; j++) {
        network.inject(
            new Datagram(generation.next(), Network.address(1000 + i), receiver.address));
      }
      honest.send(receiver, new byte[20_000]);
      network.pass(11 * MS);
    }
    long ofStranger = receiver.messages.stream().filter(message -> message.length == 1).count();
    assertEquals(50, receiver.messages.size() - ofStranger);
    assertTrue(ofStranger > 0 && ofStranger < 25, ofStranger + " were tried");
  }

  @Test
  void aRelayKeepsAWayBackThroughAFloodAndGivesAMovedOneOnlyThreeTimesItsBytes() {
    Host server = network.host(KEYED);
    Host client = network.host(KEYED);
    var relay = network.hop(PLAIN.withPeers(4, Duration.ofMinutes(1)), server);
    List<Datagram> sent = new ArrayList<>();
    network.tap = sent::add;
    client.send(relay, new byte[1]);
    network.pass(20 * MS);
    Peer peer = server.endpoint.peers().iterator().next();
    server.send(peer, new byte[10_000]);
    network.pass(20 * MS);
    IntStream.range(0, 10).forEach(i -> network.host(PLAIN).send(relay, new byte[1]));
    network.pass(1000 * MS);
    server.send(peer, new byte[10_000]);
    network.pass(20 * MS);
    assertEquals(2, client.messages.size());

    network.inject(sent.get(0).from(STRANGER));
    server.send(peer, new byte[10_000]);
    network.pass(20 * MS);
    int toStranger =
        sent.stream().filter(d -> d.to().equals(STRANGER)).mapToInt(d -> d.bytes().length).sum();
    assertTrue(toStranger <= 3 * sent.get(0).bytes().length);
  }

  @Test
  void aListenerCanAdmitOnlyWhatOneFormatAllows() {
    Host receiver = network.host(PLAIN.withOnlyFormat(PacketFormat.standard()));
    packetsOf(network.host(PLAIN), receiver, 30_000).forEach(network::inject);
    packetsOf(network.host(PLAIN.withFormat(PacketFormat.of(Mixing.GF256_11D, 16, 8))), receiver, 9)
        .forEach(network::inject);
    assertEquals(0, receiver.messages.size());
    packetsOf(network.host(PLAIN.withFormat(PacketFormat.standard())), receiver, 9)
        .forEach(network::inject);
    assertEquals(1, receiver.messages.size());
  }

  @Test
  void aMessageOverTheLimitIsRefusedOrDroppedAndTheNextGoesOn() {
    Host receiver = network.host(PLAIN.withLimits(50_000, 1 << 20));
    Host sender = network.host(PLAIN.withLimits(2_000_000, 8 << 20));
    IntStream.of(2_000_001, 50_001, 2_000_000, 3)
        .forEach(size -> sender.send(receiver, new byte[size]));
    network.pass(1000 * MS);
    assertEquals("the message is longer than 2000000 bytes", sender.failures.get(0).getMessage());
    assertEquals(2, receiver.count(Kind.DROPPED));
    assertEquals(List.of(3), receiver.messages.stream().map(message -> message.length).toList());
  }
}
