package org.gabidulin.codes.packet.link;

import static org.gabidulin.codes.packet.link.Network.MS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.gabidulin.codes.packet.internal.wire.Control;
import org.gabidulin.codes.packet.internal.wire.ControlPacket;
import org.gabidulin.codes.packet.internal.wire.Sealer;
import org.gabidulin.codes.packet.link.Network.Datagram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reports can be forged, and peers can fall silent. */
class ReportsTest {
  /**
   * The coded bytes for each byte of data, and the loss that the sender sees, while reports are
   * forged.
   */
  private static List<Double> underForgery(boolean relayed, Function<Long, Control> forgery) {
    Scene scene = new Scene(1, Scene.KEYED);
    if (relayed) {
      scene.hops(2, 10);
    } else {
      scene.path(20, 20, 60);
    }
    Peer peer = scene.sender.endpoint.open(scene.ways, scene.network.now);
    long[] bytes = {0};
    for (long i = 1; i <= 200; i++) {
      boolean counted = i > 100;
      scene.network.tap =
          datagram -> {
            bytes[0] +=
                counted && !datagram.isControl() && datagram.from().equals(scene.sender.address)
                    ? datagram.bytes().length
                    : 0;
            return forgery == null
                || !datagram.isControl()
                || !ControlPacket.has(ByteBuffer.wrap(datagram.bytes()), ControlPacket.HOP);
          };
      scene.sender.send(peer, new byte[10_000]);
      if (forgery != null) {
        byte[] forged = ControlPacket.write(forgery.apply(i), peer.stream(), true, Sealer.PLAIN);
        scene.network.inject(new Datagram(forged, scene.ways.get(0), scene.sender.address));
      }
      scene.network.pass(50 * MS);
    }
    return List.of(bytes[0] / 1e6, peer.paths().get(0).loss());
  }

  private static Control.Losses allLost(long step) {
    return new Control.Losses(1000 * step, 1000 * step, step);
  }

  @Test
  void withAKeyAForgedReportChangesNothingFromEndToEnd() {
    List<Double> honest = underForgery(false, null);
    assertEquals(
        honest,
        underForgery(false, i -> new Control.PathReport(0, 12 * i, 0, 0, allLost(i), i, false)));
    assertEquals(honest, underForgery(false, i -> new Control.HopReport(allLost(i))));
  }

  @Test
  void aForgedReportOfARelayRaisesTheExtrasOnlyToTheCap() {
    double honest = underForgery(true, null).get(0);
    double forged = underForgery(true, i -> new Control.HopReport(allLost(i))).get(0);
    assertTrue(honest < 1.4, "" + honest);
    assertTrue(forged > 2 && forged < 3.7 * 1.1, "" + forged);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPeerThatStopsAnsweringIsSentEverLess(boolean keyed) {
    Scene scene = new Scene(1, keyed ? Scene.RELIABLE : LinkOptions.defaults());
    scene.path(20, 60, 60);
    Peer peer = scene.sender.endpoint.open(scene.ways, scene.network.now);
    List<Long> bytes = new ArrayList<>();
    for (int second = 0; second < 8; second++) {
      long before = scene.network.linkBytes;
      scene.losing(second < 2 ? 0 : 1, 0);
      for (int i = 0; i < 100; i++) {
        scene.sender.send(peer, new byte[10_000]);
        scene.network.pass(10 * MS);
      }
      bytes.add(scene.network.linkBytes - before);
    }
    assertTrue(
        bytes.get(2) < bytes.get(1) / 2 && bytes.get(3) < 2000 && bytes.get(7) < 400,
        bytes.toString());
  }
}
