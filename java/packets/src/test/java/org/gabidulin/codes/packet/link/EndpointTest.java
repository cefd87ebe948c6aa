package org.gabidulin.codes.packet.link;

import static org.gabidulin.codes.packet.link.Network.MS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.gabidulin.codes.packet.internal.wire.Header;
import org.gabidulin.codes.packet.link.LinkEvent.Kind;
import org.gabidulin.codes.packet.link.Network.Datagram;
import org.gabidulin.codes.packet.link.Network.Host;
import org.gabidulin.codes.packet.link.Network.Weather;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EndpointTest {
  private static final LinkOptions PLAIN = LinkOptions.defaults();
  private static final LinkOptions KEYED = PLAIN.withKey(new byte[16]);
  private static final LinkOptions RELIABLE = KEYED.withReliable(true);

  private final Network network = new Network(1);

  private void sendEach(Host from, Network.Node to, int count, int size) {
    for (int i = 0; i < count; i++) {
      from.send(to, ByteBuffer.wrap(network.bytes(size)).putInt(i).array());
      network.pass(11 * MS);
    }
  }

  private static List<Integer> indices(Host host) {
    return host.messages.stream().map(message -> ByteBuffer.wrap(message).getInt()).toList();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void messagesOfEveryAwkwardLengthKeepTheirBoundaries(boolean ordered) {
    network.weather = datagram -> Weather.of(0.1, 0);
    Host sender = network.host(RELIABLE);
    Host receiver = network.host(RELIABLE.withOrdered(ordered));
    int room = 28 * 1377 - 23 - 4;
    List<ByteBuffer> sent = new ArrayList<>();
    for (int length :
        new int[] {0, room, room + 1, 0, room - 4, 0, room - 5, 1, 3_000_000, 65_536, 7}) {
      sent.add(ByteBuffer.wrap(network.bytes(length)));
      sender.send(receiver, sent.get(sent.size() - 1).array());
    }
    network.pass(2000 * MS);
    List<ByteBuffer> got =
        new ArrayList<>(receiver.messages.stream().map(ByteBuffer::wrap).toList());
    if (!ordered) {
      Collections.sort(sent);
      Collections.sort(got);
    }
    assertEquals(sent, got);
    assertEquals(sent.size(), sender.succeeded);
  }

  @Test
  void kPacketsAreDeliveredAtOnceWithAKeyAndAfterTheGraceWithout() {
    for (LinkOptions options : List.of(KEYED, PLAIN)) {
      Host receiver = network.host(options);
      List<Datagram> packets = network.capture();
      sendEach(network.host(options), receiver, 1, 5000);
      packets.stream().skip(4).forEach(network::inject);
      assertEquals(options == KEYED ? 1 : 0, receiver.messages.size());
      network.pass(7 * MS);
      assertEquals(1, receiver.messages.size());
    }
  }

  @Test
  void aGapHoldsUpOnlyOrderedMessagesAndOnlyUntilItsDeadline() {
    network.tap = datagram -> datagram.isControl() || datagram.header().generation() != 1;
    Host ordered = network.host(PLAIN);
    Host unordered = network.host(PLAIN.withOrdered(false));
    sendEach(network.host(PLAIN), unordered, 3, 100);
    sendEach(network.host(PLAIN), ordered, 3, 100);
    assertEquals(List.of(0, 2), indices(unordered));
    assertEquals(List.of(0), indices(ordered));
    network.pass(10 * MS);
    assertEquals(List.of(0, 2), indices(ordered));
    assertEquals(1, ordered.count(Kind.LOST));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.02, 0.05, 0.1})
  void theLossCanBeReadFromAPeersCounts(double loss) {
    network.weather = datagram -> Weather.of(loss, 0);
    Host receiver = network.host(PLAIN);
    sendEach(network.host(PLAIN.withExtra(1)), receiver, 1000, 2000);
    network.pass(1000 * MS);
    Counts counts = receiver.endpoint.peers().iterator().next().counts();
    double sent = counts.packetsReceived() + counts.packetsMissing();
    assertEquals(loss, counts.packetsMissing() / sent, loss / 6);
    assertEquals(1000, counts.generationsDelivered() + counts.generationsLost());
    assertEquals(loss > 0, counts.generationsRepaired() > 0);
    assertEquals(0, counts.packetsBad());
  }

  @Test
  void destroyedGenerationsAreCounted() {
    Host receiver = network.host(PLAIN);
    List<Datagram> packets = network.capture();
    sendEach(network.host(PLAIN.withOneWay(true)), receiver, 200, 2000);
    List.copyOf(packets).stream().map(network::noiseLike).forEach(network::inject);
    network.pass(1000 * MS);
    assertEquals(200, receiver.endpoint.counts().generationsLost());
    assertEquals(packets.size(), receiver.endpoint.counts().packetsBad());
  }

  @Test
  void aLastGenerationThatIsCutShortIsReportedOnce() {
    Host receiver = network.host(KEYED);
    List<Datagram> packets = network.capture();
    sendEach(network.host(KEYED), receiver, 2, 5000);
    packets.subList(0, packets.size() / 2 + 6).forEach(network::inject);
    network.pass(1000 * MS);
    receiver.endpoint.finish(network.now);
    assertEquals(1, receiver.count(Kind.LOST));
  }

  @Test
  void twoPeersBehindOneRelayGetTheirOwnReplies() {
    Host server = network.host(RELIABLE);
    server.reader = (peer, message) -> server.send(peer, Arrays.copyOf(message, 100_000));
    var relay = network.hop(PLAIN.withExtra(1), server);
    List<Host> clients = List.of(network.host(RELIABLE), network.host(RELIABLE));
    clients.get(0).send(relay, new byte[] {0, 0, 0, 7});
    clients.get(1).send(relay, new byte[] {0, 0, 0, 8});
    network.pass(100 * MS);
    assertEquals(
        List.of(List.of(7), List.of(8)), clients.stream().map(EndpointTest::indices).toList());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void inADiamondANoisyRelayThatComesFirstCostsNothingAndIsNamed(boolean keyed) {
    LinkOptions options = keyed ? KEYED : PLAIN;
    Host receiver = network.host(options);
    var honest = network.hop(PLAIN.withExtra(4), receiver);
    var noisy = network.hop(PLAIN.withExtra(4), receiver);
    var fork = network.hop(PLAIN, noisy, honest);
    network.weather = datagram -> new Weather(0, 0, 0, MS, 0);
    network.tap =
        datagram -> {
          boolean spoilt = datagram.from().equals(noisy.address) && !datagram.isControl();
          if (spoilt) {
            network.inject(network.noiseLike(datagram));
          }
          return !spoilt;
        };
    sendEach(network.host(options), fork, 200, 16_000);
    assertEquals(IntStream.range(0, 200).boxed().toList(), indices(receiver));
    Peer peer = receiver.endpoint.peers().iterator().next();
    assertEquals(Set.of(noisy.address), peer.counts().blamed().keySet());
    assertEquals(honest.address, peer.address());
    assertEquals(peer.counts().packetsBad(), receiver.count(Kind.POLLUTED));
  }

  @Test
  void halvesThatComeByTwoPathsAreJoinedDespiteAThirdOfNoise() {
    Host receiver = network.host(KEYED);
    List<Datagram> packets = network.capture();
    sendEach(network.host(KEYED), receiver, 1, 16_000);
    for (int i = 0; i < packets.size(); i++) {
      network.inject(network.noiseLike(packets.get(i)).from(Network.address(900)));
      network.inject(packets.get(i).from(Network.address(901 + i % 2)));
    }
    network.pass(7 * MS);
    assertEquals(List.of(0), indices(receiver));
    assertEquals(Set.of(Network.address(900)), receiver.endpoint.counts().blamed().keySet());
  }

  @Test
  void aGenerationThatPollutionDestroyedAtARelayStartsAfresh() {
    Host receiver = network.host(RELIABLE);
    var relay = network.hop(PLAIN, receiver);
    network.tap =
        datagram -> {
          if (datagram.to().equals(relay.address)
              && !datagram.isControl()
              && datagram.header().generation() == 1
              && !datagram.header().has(Header.ATTEMPT)) {
            System.arraycopy(
                network.noiseLike(datagram).bytes(),
                0,
                datagram.bytes(),
                0,
                datagram.bytes().length);
          }
          return true;
        };
    sendEach(network.host(RELIABLE), relay, 3, 5000);
    network.pass(100 * MS);
    assertEquals(List.of(0, 1, 2), indices(receiver));
  }

  @Test
  void aSenderPushesBackAndGivesUpAtItsDeadline() {
    Host receiver = network.host(RELIABLE);
    Host sender =
        network.host(RELIABLE.withDeadline(Duration.ofSeconds(2)).withLimits(1 << 16, 1 << 20));
    network.tap = datagram -> false;
    int sent = 0;
    for (; sender.failures.isEmpty(); sent++) {
      sender.send(receiver, new byte[10_000]);
    }
    assertFalse(sender.endpoint.isWritable());
    assertTrue(sent < 100);
    network.pass(1990 * MS);
    assertEquals(1, sender.failures.size());
    network.pass(100 * MS);
    assertEquals(sent, sender.failures.size());
    assertTrue(sender.endpoint.isWritable());

    network.tap = datagram -> true;
    sendEach(sender, receiver, 1, 10);
    network.pass(1000 * MS);
    assertEquals(List.of(0), indices(receiver));
  }

  @Test
  void theExtrasChangeWhileItRunsAndThePacketsKeepTheRate() {
    Host sender = network.host(PLAIN.withRate(1e6).withOneWay(true));
    Host receiver = network.host(PLAIN);
    List<Datagram> packets = network.capture();
    sendEach(sender, receiver, 1, 4);
    assertEquals(6, packets.size());
    sender.endpoint.setExtra(3);
    sendEach(sender, receiver, 1, 4);
    assertEquals(6 + 9, packets.size());
    sender.send(receiver, new byte[1_000_000]);
    network.pass(1000 * MS);
    assertEquals(125_000.0, (double) network.wireBytes, 3000.0);
  }

  @Test
  void aStreamThatWasForgottenGoesOnWithNoFalseLoss() {
    Host receiver = network.host(PLAIN.withPeers(8, Duration.ofSeconds(1)));
    Host sender = network.host(PLAIN);
    sendEach(sender, receiver, 3, 10);
    network.pass(3000 * MS);
    assertEquals(Set.of(), receiver.endpoint.peers());
    sendEach(sender, receiver, 1, 10);
    assertEquals(List.of(0, 1, 2, 0), indices(receiver));
    assertEquals(0, receiver.count(Kind.LOST));
  }
}
