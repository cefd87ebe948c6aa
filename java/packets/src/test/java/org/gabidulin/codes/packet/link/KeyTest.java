package org.gabidulin.codes.packet.link;

import static org.gabidulin.codes.packet.link.Network.MS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.gabidulin.codes.packet.link.LinkTrouble.Kind;
import org.gabidulin.codes.packet.link.Network.Datagram;
import org.gabidulin.codes.packet.link.Network.Host;
import org.gabidulin.codes.packet.link.Network.Weather;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A key hides the data and stops recordings, and trouble has a name. */
class KeyTest {
  private static final LinkOptions PLAIN = LinkOptions.defaults();
  private static final LinkOptions KEYED = PLAIN.withKey(new byte[16]);
  private static final LinkOptions ONE_WAY = KEYED.withOneWay(true);
  private static final byte[] OTHER_KEY = "another sixteen.".getBytes(StandardCharsets.US_ASCII);
  private static final String SECRET = "attack at dawn";

  private final Network network = new Network(4);
  private final List<Datagram> recording = new ArrayList<>();

  KeyTest() {
    network.tap = recording::add;
  }

  private static byte[] secret(int index) {
    return (index + ":" + SECRET.repeat(20)).getBytes(StandardCharsets.US_ASCII);
  }

  private static boolean showsTheSecret(Datagram datagram) {
    return new String(datagram.bytes(), StandardCharsets.ISO_8859_1).contains(SECRET);
  }

  private static List<Kind> troubles(Host host) {
    return host.troubles.stream().map(LinkTrouble::kind).toList();
  }

  private void replay() {
    List.copyOf(recording).forEach(network::inject);
    network.pass(1000 * MS);
  }

  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "true, true"})
  void onlyAKeyHidesTheData(boolean keyed, boolean oneWay) {
    LinkOptions options = (keyed ? KEYED : PLAIN).withOneWay(oneWay);
    Host receiver = network.host(options);
    network.host(options).send(network.hop(PLAIN, receiver), secret(0));
    network.pass(100 * MS);
    assertArrayEquals(secret(0), receiver.messages.get(0));
    assertEquals(!keyed, recording.stream().anyMatch(KeyTest::showsTheSecret));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void endsWithOneSeedShareNoKey(boolean oneWay) {
    List<ByteBuffer> firsts = new ArrayList<>();
    for (int life = 0; life < 2; life++) {
      Network same = new Network(1);
      List<Datagram> packets = same.capture();
      LinkOptions options = KEYED.withOneWay(oneWay);
      same.host(options).send(same.host(options), secret(0));
      same.pass(100 * MS);
      firsts.add(ByteBuffer.wrap(packets.get(0).bytes(), 40, 16));
    }
    assertNotEquals(firsts.get(0), firsts.get(1));
  }

  @Test
  void aRecordingIsNotDeliveredAgainLaterOrAfterARestart() {
    Host receiver = network.host(KEYED);
    network.host(KEYED).send(receiver, secret(0));
    network.pass(100 * MS);
    replay();
    network.pass(70_000 * MS);
    replay();
    receiver.restart();
    replay();
    assertEquals(1, receiver.messages.size());
    assertEquals(Set.of(), receiver.endpoint.peers());
  }

  @Test
  void aHelloThatComesAgainAfterARestartLocksNobodyOut() {
    Host receiver = network.host(KEYED);
    Host sender = network.host(KEYED);
    sender.send(receiver, secret(0));
    network.pass(100 * MS);
    receiver.restart();
    network.inject(recording.get(0));
    for (int i = 1; i <= 20; i++) {
      sender.send(receiver, secret(i));
      network.pass(100 * MS);
    }
    assertArrayEquals(secret(20), receiver.messages.get(receiver.messages.size() - 1));
  }

  @Test
  void aOneWayLinkSendsNothingBackAndOnlyARestartLetsARecordingIn() {
    Host receiver = network.host(ONE_WAY);
    Host sender = network.host(ONE_WAY);
    sender.send(receiver, secret(0));
    network.pass(70_000 * MS);
    replay();
    assertEquals(1, receiver.messages.size());
    assertTrue(recording.stream().allMatch(datagram -> datagram.from().equals(sender.address)));
    receiver.restart();
    replay();
    assertEquals(2, receiver.messages.size());
  }

  @Test
  void openingCostsOneRoundTripAndLosesNothing() {
    network.weather = datagram -> new Weather(0, 0, 0, 30 * MS, 0);
    Host receiver = network.host(KEYED);
    Host sender = network.host(KEYED);
    for (int i = 0; i < 9; i++) {
      sender.send(receiver, secret(i));
      network.pass(i < 5 ? 10 * MS : 0);
    }
    network.pass(39 * MS);
    assertEquals(0, receiver.messages.size());
    network.pass(2 * MS);
    assertEquals(9, receiver.messages.size());
  }

  @ParameterizedTest
  @CsvSource({"true, 1", "true, 300", "false, 30"})
  void trafficResumesWithinTwoSecondsOfARestart(boolean ofServer, int millis) {
    network.weather = datagram -> new Weather(0, 0, 0, millis * MS / 2, 0);
    Host server = network.host(KEYED);
    Host client = network.host(KEYED);
    server.reader = server::send;
    for (int i = 0; i < 100; i++) {
      if (i == 60) {
        (ofServer ? server : client).restart();
      }
      if (i == 99) {
        client.messages.clear();
      }
      client.send(server, secret(i));
      network.pass(50 * MS);
    }
    assertFalse(client.messages.isEmpty());
  }

  @Test
  void anOutageKeepsTheConversationAndLosesNothingReliable() {
    Host server = network.host(KEYED);
    Host client = network.host(KEYED.withReliable(true));
    for (int i = 0; i < 100; i++) {
      boolean up = i < 20 || i >= 70;
      network.tap = datagram -> up;
      client.send(server, secret(i));
      network.pass(100 * MS);
    }
    assertEquals(List.of(100, 100), List.of(server.messages.size(), client.succeeded));
    assertEquals(1, server.endpoint.peers().size());
    assertEquals(List.of(Kind.SILENT, Kind.BACK), troubles(client));
  }

  @ParameterizedTest
  @ValueSource(ints = {60, 300})
  void aServerReachesAQuietClientForAsLongAsBothRememberIt(int idle) {
    Host server = network.host(KEYED.withIdle(Duration.ofSeconds(idle)));
    Host client = network.host(server.options);
    client.send(server, secret(0));
    network.pass(100 * MS);
    Peer peer = server.endpoint.peers().iterator().next();
    network.pass(65_000 * MS);
    server.send(peer, secret(1));
    network.pass(100 * MS);
    assertEquals(idle > 65 ? 1 : 0, client.messages.size());
  }

  @Test
  void anEndAnswersUnderAnyOfItsKeysAndOpensUnderTheFirst() {
    Host server = network.host(PLAIN.withKey(OTHER_KEY, new byte[16]));
    Host older = network.host(KEYED);
    older.send(server, secret(0));
    network.host(PLAIN.withKey(OTHER_KEY)).send(server, secret(1));
    server.send(older, secret(2));
    network.pass(100 * MS);
    assertEquals(List.of(2, 0), List.of(server.messages.size(), older.messages.size()));
  }

  @ParameterizedTest
  @CsvSource({
    "other, keyed, WRONG_KEY",
    "plain, keyed, WRONG_KEY",
    "keyed, plain, WRONG_KEY",
    "oneWay, keyed, OTHER_MODE",
    "keyed, oneWay, OTHER_MODE"
  })
  void endsThatDifferSaySoOnce(String from, String to, Kind kind) {
    var options =
        Map.of(
            "plain", PLAIN, "keyed", KEYED, "oneWay", ONE_WAY, "other", PLAIN.withKey(OTHER_KEY));
    Host receiver = network.host(options.get(to));
    Host sender = network.host(options.get(from));
    for (int i = 0; i < 80; i++) {
      sender.send(receiver, secret(i));
      network.pass(100 * MS);
    }
    assertEquals(List.of(kind), troubles(receiver));
    assertEquals(from.equals("oneWay") ? List.of() : List.of(Kind.SILENT), troubles(sender));
    assertEquals(List.of(), receiver.messages);
    assertTrue(
        to.equals("plain") || recording.stream().noneMatch(d -> d.from().equals(receiver.address)));
  }

  @Test
  void aConversationOfTheLastReleaseIsNamedAndNotDelivered() throws IOException {
    Host receiver =
        network.host(PLAIN.withKey("sixteen byte key".getBytes(StandardCharsets.US_ASCII)));
    for (String line :
        Files.readAllLines(FormatTwoTest.GOLDEN.resolve("format2-conversation.hex"))) {
      network.inject(
          new Datagram(HexFormat.of().parseHex(line), Network.address(9), receiver.address));
    }
    network.pass(1000 * MS);
    assertEquals(List.of(Kind.OTHER_FORMAT), troubles(receiver));
    assertEquals(List.of(), receiver.messages);
  }

  @Test
  void anHonestPeerGetsInThroughAFloodOfJunkAndRecordedOpenings() {
    Host server = network.host(KEYED);
    List<Datagram> hellos = network.captureAll();
    Host recorded = network.host(KEYED);
    for (int i = 0; i < 600; i++) {
      recorded.send(recorded.endpoint.open(server.address, network.now), secret(i));
    }
    network.pass(MS);
    recorded.vanish();
    network.tap = datagram -> !datagram.to().equals(recorded.address);
    Host honest = network.host(KEYED);
    for (int i = 0; i < 25_000 && server.messages.isEmpty(); i++) {
      Datagram hello = hellos.get(i % hellos.size());
      network.inject(i % 7 == 0 ? hello.flipped() : hello);
      if (i == 5000) {
        honest.send(server, secret(0));
      }
      network.pass(MS / 50);
    }
    assertEquals(1, server.messages.size());
    assertEquals(1, server.endpoint.peers().size());
  }

  /**
   * The opponent records everything, and replays, reflects and alters it while both ends restart.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void anOpponentGetsNothingDeliveredThatWasNotSentOrTwiceAndSeesNothing(int seed) {
    Network network = new Network(seed);
    SplittableRandom random = network.random;
    network.weather = datagram -> new Weather(0.05, 0.02, 0.02, 10 * MS, 5 * MS);
    network.tap = recording::add;
    LinkOptions options = KEYED.withReliable(seed % 2 == 0).withIdle(Duration.ofSeconds(3));
    List<Host> ends = List.of(network.host(options), network.host(options));
    Map<ByteBuffer, Host> owed = new HashMap<>();
    for (Host end : ends) {
      end.reader =
          (peer, message) -> {
            assertSame(end, owed.remove(ByteBuffer.wrap(message)));
            end.messages.add(message);
          };
    }
    for (int i = 0; i < 600; i++) {
      Host to = ends.get(i % 2);
      Host from = ends.get(1 - i % 2);
      owed.put(ByteBuffer.wrap(secret(i)), to);
      Peer peer =
          from.endpoint.peers().stream().max(Comparator.comparingLong(Peer::serial)).orElse(null);
      from.send(peer != null ? peer : from.endpoint.open(to.address, network.now), secret(i));
      if (random.nextInt(100) == 0) {
        ends.get(random.nextInt(2)).restart();
      }
      int first = random.nextInt(recording.size() + 1);
      for (Datagram old :
          List.copyOf(recording.subList(first, Math.min(first + 30, recording.size())))) {
        Datagram reflected = new Datagram(old.bytes(), old.to(), old.from());
        Datagram altered = old.isControl() ? old.flipped() : network.noiseLike(old);
        network.inject(List.of(old, old.from(Network.address(99)), reflected, altered).get(i % 4));
      }
      network.pass(random.nextInt(50) == 0 ? 4000 * MS : random.nextLong(40 * MS));
    }
    assertTrue(owed.size() < 450, owed.size() + " never came");
    assertTrue(recording.stream().noneMatch(KeyTest::showsTheSecret));
  }
}
