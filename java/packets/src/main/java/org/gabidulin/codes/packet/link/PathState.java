package org.gabidulin.codes.packet.link;

import java.net.InetSocketAddress;
import java.time.Duration;
import org.gabidulin.codes.packet.internal.path.Path;

/**
 * What an end knows of one of its paths to a peer.
 *
 * @param address where its packets go
 * @param roundTrip the usual one, or a guess until the first answer
 * @param bitsPerSecond what congestion control allows on it
 * @param loss the share of its packets that do not arrive
 * @param largestPacket the bytes of the largest UDP payload that it is known to carry
 * @param alive whether it answers
 */
public record PathState(
    InetSocketAddress address,
    Duration roundTrip,
    double bitsPerSecond,
    double loss,
    int largestPacket,
    boolean alive) {
  static PathState of(Path path) {
    return new PathState(
        path.address,
        Duration.ofNanos(path.roundTrip.usual()),
        path.bitsPerSecond(),
        path.loss.rate(),
        path.largestPacket(),
        !path.isDead());
  }
}
