package org.gabidulin.codes.packet.link;

import static org.gabidulin.codes.packet.link.Network.MS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.codes.packet.Mixing;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.packet.Repairs;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.internal.wire.Sealer;
import org.gabidulin.codes.packet.internal.wire.Shape;
import org.gabidulin.codes.packet.internal.wire.Trailer;
import org.gabidulin.codes.packet.link.LinkEvent.Kind;
import org.gabidulin.codes.packet.link.Network.Datagram;
import org.gabidulin.codes.packet.link.Network.Host;
import org.gabidulin.codes.packet.link.Network.Weather;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A write succeeds exactly when its message is handed over, and memory keeps to its bounds. */
class AcknowledgementsTest {
  private static final LinkOptions PLAIN = LinkOptions.defaults();
  private static final LinkOptions RELIABLE = PLAIN.withKey(new byte[16]).withReliable(true);

  private final Network network = new Network(3);

  private static List<Integer> lengths(Host host) {
    return host.messages.stream().map(message -> message.length).toList();
  }

  @Test
  void fivePeersEachWriteTheLongestMessageAtOnce() {
    Host server = network.host(RELIABLE);
    List<Host> clients = Stream.generate(() -> network.host(RELIABLE)).limit(5).toList();
    List<Integer> lengths = new ArrayList<>();
    server.reader = (peer, message) -> lengths.add(message.length);
    clients.forEach(client -> client.send(server, new byte[16 << 20]));
    network.pass(20_000 * MS);
    assertEquals(Collections.nCopies(5, 16 << 20), lengths);
    assertTrue(clients.stream().allMatch(client -> client.succeeded == 1));
  }

  @Test
  void aPeerThatDiesInMidMessageHoldsUpTheOthersOnlyUntilTheDeadline() {
    Host server = network.host(RELIABLE.withLimits(1 << 19, 1 << 20));
    for (int i = 0; i < 2; i++) {
      Host dying = network.host(RELIABLE);
      network.tap = d -> d.isControl() || d.header().generation() < 10;
      dying.send(server, new byte[1 << 19]);
      network.pass(500 * MS);
      dying.restart();
    }
    network.tap = datagram -> true;
    Host living = network.host(RELIABLE);
    living.send(server, new byte[1 << 19]);
    network.pass(12_000 * MS);
    assertEquals(List.of(1 << 19), lengths(server));
    assertEquals(1, living.succeeded);
  }

  @Test
  void aMessageTooLongForTheReceiverFailsWithThatCauseAndTheNextWorks() {
    Host receiver = network.host(RELIABLE.withLimits(65_536, 1 << 20));
    Host sender = network.host(RELIABLE);
    IntStream.of(100_000, 65_536).forEach(size -> sender.send(receiver, new byte[size]));
    network.pass(1000 * MS);
    assertEquals(List.of("the peer takes no message above 65536 bytes"), sender.causes());
    assertEquals(List.of(65_536), lengths(receiver));
    assertEquals(1, sender.succeeded);
  }

  @Test
  void aListenerThatThrowsCostsOnlyItsOwnMessage() {
    Host receiver = network.host(RELIABLE);
    Host sender = network.host(RELIABLE);
    receiver.reader =
        (peer, message) -> {
          if (message.length == 3) {
            throw new Network.Planted();
          }
          receiver.messages.add(message);
        };
    IntStream.rangeClosed(1, 6).forEach(size -> sender.send(receiver, new byte[size]));
    network.pass(1000 * MS);
    assertEquals(List.of(1, 2, 4, 5, 6), lengths(receiver));
    assertEquals(1, receiver.endpoint.counts().generationsDelivered());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSlowReaderMakesTheWriterWaitMessageByMessage(boolean ordered) {
    Host receiver = network.host(RELIABLE.withOrdered(ordered));
    Host sender = network.host(RELIABLE);
    receiver.permit(0);
    IntStream.range(0, 40).forEach(i -> sender.send(receiver, new byte[i % 2 * 400_000]));
    network.pass(100_000 * MS);
    for (int taken = 1; taken <= 40; taken++) {
      receiver.permit(1);
      network.pass(1000 * MS);
      assertEquals(List.of(taken, taken), List.of(receiver.messages.size(), sender.succeeded));
    }
    assertEquals(List.of(), sender.causes());
  }

  @Test
  void anEndThatShutsDownSaysExactlyWhatItWasHanded() {
    network.weather = datagram -> Weather.of(0.2, 0);
    Host receiver = network.host(RELIABLE);
    Host sender = network.host(RELIABLE);
    receiver.permit(3);
    IntStream.range(0, 6).forEach(size -> sender.send(receiver, new byte[size]));
    network.pass(2000 * MS);
    receiver.shutDown();
    network.pass(1100 * MS);
    assertTrue(receiver.endpoint.isDrained());
    assertEquals(3, sender.succeeded);
    assertEquals(Collections.nCopies(3, "the peer has closed"), sender.causes());
  }

  @Test
  void aMessageThatTwoLivesOfTheReceiverShareFails() {
    LinkOptions options = PLAIN.withReliable(true);
    Host receiver = network.host(options);
    Host sender = network.host(options);
    network.tap = datagram -> datagram.isControl() || datagram.header().generation() == 0;
    sender.send(receiver, new byte[100_000]);
    network.pass(100 * MS);
    receiver.restart();
    network.tap = datagram -> true;
    network.pass(5000 * MS);
    assertEquals(List.of(), receiver.messages);
    assertEquals(List.of("the peer has restarted, or could not use the message"), sender.causes());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aClientThatSendsOnceInEachIdleTimeIsHeardOnceEachTime(boolean keyed) {
    LinkOptions options = (keyed ? RELIABLE : PLAIN.withReliable(true)).withOrdered(false);
    network.weather = d -> new Weather(0, 0, 0, network.random.nextLong(20 * MS), 0);
    Host receiver = network.host(options);
    Host sender = network.host(options);
    for (int i = 0; i < 200; i++) {
      sender.send(receiver, new byte[i]);
      network.pass(60_000 * MS);
    }
    assertEquals(IntStream.range(0, 200).boxed().toList(), lengths(receiver));
    assertEquals(0, receiver.count(Kind.LOST));
    assertEquals(200, sender.succeeded);
  }

  @ParameterizedTest
  @CsvSource({"true, true", "true, false", "false, true", "false, false"})
  void tinyGenerationsThatWaitAreChargedForAllTheirMemory(boolean ordered, boolean ascending) {
    Host receiver = network.host(PLAIN.withOrdered(ordered).withLimits(1 << 16, 1 << 20));
    network.tap = datagram -> false;
    var shape = new Shape(256, 0x11D, 1, 1, 17);
    for (int i = 0; i <= 100; i++) {
      int number = i == 100 ? 0 : ascending ? i + 1 : 100 - i;
      for (long stream = 0; stream < 200; stream++) {
        var header = new Header(shape, (stream + 1) << 32, number, 2, Header.RELIABLE);
        byte[] message = ByteBuffer.allocate(17).putInt(0xC0000001).array();
        new Trailer(5, Trailer.FRAGMENTS, 0, number).seal(header, message, Sealer.PLAIN);
        network.inject(Network.lone(header, message, Network.address(999), receiver.address));
      }
    }
    long waited = receiver.endpoint.counts().generationsDelivered() - 200;
    assertTrue(waited <= (1 << 19) / 384, waited + " had waited");
    assertTrue(
        receiver.messages.size() >= 200 && receiver.messages.size() <= 200 + (1 << 19) / 384);
  }

  @Test
  void aFullSocketLosesNothingAtAnEndOrAtARelay() {
    Host receiver = network.host(PLAIN);
    var relay = network.hop(PLAIN, receiver);
    Host sender = network.host(PLAIN);
    sender.fullness = 0.5;
    relay.fullness = 0.5;
    sender.send(relay, new byte[200_000]);
    network.pass(2000 * MS);
    assertEquals(List.of(200_000), lengths(receiver));
    receiver.endpoint.finish(network.now);
    assertEquals(0, receiver.endpoint.counts().packetsMissing());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSocketsErrorIsTheCauseOfItsOwnMessageAlone(boolean reliable) {
    Host receiver = network.host(PLAIN);
    Host unreachable = network.host(PLAIN);
    Host sender = network.host(PLAIN.withReliable(reliable));
    sender.refuses = unreachable.address::equals;
    sender.send(unreachable, new byte[1]);
    sender.send(receiver, new byte[2]);
    network.pass(11_000 * MS);
    assertEquals(1, sender.succeeded);
    assertTrue(sender.causes().get(0).endsWith("no route"), sender.causes().toString());
  }

  @Test
  void relaysThatNameEachOtherFallSilent() {
    var first = network.hop(PLAIN, Network.address(2), Network.address(3));
    network.hop(PLAIN, first.address, Network.address(3));
    Host server = network.host(RELIABLE);
    Host client = network.host(RELIABLE);
    server.reader = (peer, message) -> server.send(peer, new byte[10_000]);
    client.send(first, new byte[1]);
    network.pass(15_000 * MS);
    assertEquals(1, client.succeeded);
    long before = network.wireBytes;
    network.pass(5000 * MS);
    assertEquals(before, network.wireBytes);
  }

  @Test
  void packetsThatWaitInABusyReceiversSocketAreLateAndNotMissing() {
    Host receiver = network.host(PLAIN);
    Host sender = network.host(PLAIN);
    List<Datagram> packets = network.capture();
    for (int i = 0; i < 5; i++) {
      sender.send(receiver, new byte[1000]);
      network.pass(11 * MS);
    }
    network.tap = datagram -> false;
    for (Datagram packet : packets) {
      network.inject(packet);
      network.pass(150 * MS);
    }
    receiver.endpoint.finish(network.now);
    Counts counts = receiver.endpoint.counts();
    assertEquals(5, receiver.messages.size());
    assertEquals(0, counts.packetsMissing());
    assertTrue(counts.packetsLate() > 0);
    assertEquals(new Repairs(0, 0, 0), counts.repairs());
  }

  @Test
  void generationsTakeTurnsIfAskedTo() {
    var format = new PacketFormat(Mixing.GF256_11D, 2, 1, 68);
    Host sender = network.host(PLAIN.withFormat(format).withExtra(1).withInterleave(2));
    List<Datagram> packets = network.capture();
    sender.send(network.host(PLAIN), new byte[130]);
    network.pass(100 * MS);
    assertEquals(
        List.of(0L, 1L, 0L, 1L, 0L, 1L, 2L, 2L, 2L),
        packets.stream().filter(d -> !d.isControl()).map(d -> d.header().generation()).toList());
  }
}
