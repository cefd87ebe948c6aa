package org.gabidulin.codes.packet.link;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.gabidulin.codes.packet.link.Scene.Figures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a tunnel delivers on real paths, how soon and at what cost, in virtual time. */
class StreamTargetsTest {
  private static void check(Figures figures, double delivered, double millis, double wire) {
    assertTrue(
        figures.delivered() >= delivered && figures.millis() <= millis && figures.wire() <= wire,
        figures.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "8, 1250, true, 0, 0, 1, 50, 1.15",
    "8, 1250, true, 0.02, 0, 1, 60, 1.4",
    "8, 1250, false, 0.2, 0, 0.99, 60, 2.1",
    "8, 1250, false, 0.05, 8, 0.96, 60, 2.1",
    "24, 1250, true, 0, 0, 0.68, 200, 1.0",
    "0.048, 100, true, 0.02, 0, 1, 50, 6"
  })
  void onOnePath(
      double megabits,
      int size,
      boolean reliable,
      double loss,
      double burst,
      double delivered,
      double millis,
      double wire) {
    Scene scene = new Scene(1, reliable ? Scene.RELIABLE : Scene.KEYED);
    scene.path(20, 60, 60);
    check(
        scene.losing(loss, burst).stream(megabits, size, burst > 0 ? 40 : 10),
        delivered,
        millis,
        wire);
  }

  @ParameterizedTest
  @CsvSource({"1280, false", "1420, false", "1280, true"})
  void onAPathThatDropsLargePacketsFromTheStartOrLater(int mtu, boolean later) {
    Scene scene = new Scene(1, Scene.RELIABLE);
    List<Bottleneck> path = scene.path(50, 60, 60);
    Runnable shrink = () -> path.forEach(link -> link.mtu = mtu);
    if (!later) {
      shrink.run();
    }
    Figures figures = scene.stream(30, 1000, 5, shrink);
    check(figures, later ? 0.7 : 1, later ? 3000 : 60, later ? 1.5 : 1.25);
    assertEquals(List.of(), scene.sender.causes());
    int largest = scene.sender.endpoint.peers().iterator().next().paths().get(0).largestPacket();
    assertTrue(largest <= mtu - 28 && largest > mtu - 28 - 51, "" + largest);
  }

  /**
   * The last second has 25 messages. Each needs 7 generations of 32 such packets, or 8 of the safe
   * size.
   */
  @Test
  void longMessagesWithoutRepairFillThePathsLargestPackets() {
    Scene scene = new Scene(1, Scene.KEYED);
    Bottleneck out = scene.path(200, 10, 60).get(0);
    check(scene.stream(25 * 8 * 0.262144, 262_144, 3, () -> out.packets = 0), 1, 60, 1.3);
    assertTrue(out.packets >= 25 * 7 * 32 && out.packets < 25 * 7 * 33, "" + out.packets);
  }

  /** How the start goes is a matter of luck, so one seed would show little. */
  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9})
  void acrossThreeLossyHops(long seed) {
    Scene scene = new Scene(seed, Scene.KEYED);
    scene.hops(3, 20);
    check(scene.losing(0.15, 0).stream(8, 1250, 12), 0.99, 80, 6.5);
  }

  @Test
  void overTwoPathsThatAddUp() {
    Scene scene = new Scene(1, Scene.RELIABLE);
    scene.path(10, 40, 60);
    scene.path(10, 100, 60);
    check(scene.stream(14, 1250, 8), 1, 150, 1.3);
  }

  @ParameterizedTest
  @CsvSource({"0, dies", "1, dies", "0, corrupts", "1, corrupts", "0, forges"})
  void overTwoPathsOfWhichOneFails(int which, String how) {
    Scene scene = new Scene(1, Scene.RELIABLE);
    var paths = List.of(scene.path(10, 40, 60), scene.path(10, 100, 60));
    InetSocketAddress way = scene.ways.get(which);
    Runnable fail =
        () -> {
          paths.get(which).forEach(link -> link.loss = how.equals("dies") ? 1 : 0);
          scene.network.change =
              datagram -> {
                if (!datagram.from().equals(way)
                    || (how.equals("forges") && datagram.isControl())) {
                  return datagram;
                }
                return how.equals("forges")
                    ? scene.network.noiseLike(datagram)
                    : datagram.flipped();
              };
        };
    check(scene.stream(6, 1250, 10, fail), 1, how.equals("forges") ? 1000 : 400, 1.6);
  }

  @Test
  void aCapOnTheRateLeavesAShortQueueAndCountedDrops() {
    Scene scene = new Scene(1, Scene.RELIABLE.withRate(10e6));
    scene.path(100, 60, 60);
    check(scene.stream(20, 1250, 4), 0.45, 170, 0.55);
    assertEquals(16_000, scene.refused + scene.sender.succeeded);
  }

  @Test
  void aLongRoundTripIsLearntAndCostsNoRepair() {
    Scene scene = new Scene(1, Scene.RELIABLE);
    scene.path(20, 600, 60);
    List<Long> costs = new ArrayList<>();
    Peer peer = scene.sender.endpoint.open(scene.ways, scene.network.now);
    long[] packets = {0};
    scene.network.tap =
        datagram -> (packets[0] += datagram.from().equals(scene.sender.address) ? 1 : 0) >= 0;
    for (int i = 0; i < 100; i++) {
      packets[0] = 0;
      scene.sender.send(peer, new byte[100]);
      scene.network.pass(1000 * Network.MS);
      costs.add(packets[0]);
    }
    assertTrue(Collections.max(costs.subList(5, 100)) <= 8, costs.toString());
  }
}
