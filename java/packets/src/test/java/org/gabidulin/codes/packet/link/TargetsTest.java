package org.gabidulin.codes.packet.link;

import static org.gabidulin.codes.packet.link.Network.MS;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tunnel's targets, in virtual time. */
class TargetsTest {
  @ParameterizedTest
  @CsvSource({
    "100, 20, 2000, false, 0, 0, 1, 20, 8",
    "100, 1000, 20000, false, 0.02, 0, 0.999, 20, 2.5",
    "100, 1000, 20000, true, 0.1, 0, 1, 40, 2.6",
    "1250, 2000, 10000, false, 0.02, 0, 0.999, 20, 1.45",
    "1250, 2000, 10000, true, 0.1, 0, 1, 40, 1.5",
    "1250, 2000, 10000, true, 0.02, 0.03, 1, 40, 1.5"
  })
  void theDefaultsAreQuickAndCheap(
      int size,
      int perSecond,
      int count,
      boolean guarded,
      double loss,
      double pollution,
      double leastDelivered,
      int mostMillis,
      double mostCost) {
    Network network = new Network(1);
    network.weather = datagram -> Network.Weather.of(loss, pollution);
    LinkOptions plain = LinkOptions.defaults().withOrdered(false);
    LinkOptions options = guarded ? plain.withKey(new byte[16]).withReliable(true) : plain;
    var sender = network.host(options);
    var receiver = network.host(options);
    List<Long> delays = new ArrayList<>();
    receiver.reader =
        (peer, message) -> delays.add(network.now - ByteBuffer.wrap(message).getLong());
    sender.send(receiver, new byte[Long.BYTES]);
    network.pass(1000 * MS); // The conversation opens.
    delays.clear();
    for (int i = 0; i < count; i++) {
      sender.send(receiver, ByteBuffer.wrap(network.bytes(size)).putLong(network.now).array());
      network.pass(1000 * MS / perSecond);
    }
    network.pass(1000 * MS);
    Collections.sort(delays);
    double millis = (double) delays.get(delays.size() * 99 / 100) / MS;
    double cost = (double) network.wireBytes / size / count;
    String figures = delays.size() + " delivered, " + millis + " ms, " + cost + " times the data";
    assertTrue(delays.size() >= leastDelivered * count && delays.size() <= count, figures);
    assertTrue(millis <= mostMillis && cost <= mostCost, figures);
  }
}
