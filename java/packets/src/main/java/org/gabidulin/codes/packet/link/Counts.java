package org.gabidulin.codes.packet.link;

import java.net.InetSocketAddress;
import java.util.Map;
import org.gabidulin.codes.packet.Repairs;
import org.gabidulin.codes.packet.internal.common.Tally;
import org.gabidulin.codes.packet.internal.common.Tally.Count;

/**
 * What has come from a peer, or from all. It is a live view that any thread may read, and its
 * counts never fall. The link's loss is about {@code missing / (received + missing)}.
 */
public final class Counts {
  final Tally tally;

  Counts(Tally tally) {
    this.tally = tally;
  }

  /** The packets that came, bad and late ones included, but no sound control packet. */
  public long packetsReceived() {
    return tally.get(Count.RECEIVED);
  }

  /**
   * The packets that were sent and did not come. They are counted when those of 0.1 s later have
   * come. Behind a relay that adds extras, it counts only what those did not make up for.
   */
  public long packetsMissing() {
    return tally.get(Count.MISSING);
  }

  /** The packets that were junk, forged, damaged or refused, or found no room. */
  public long packetsBad() {
    return tally.get(Count.BAD);
  }

  /**
   * The packets that came twice, or after their generation was settled. A sound link has some in
   * each generation, which is decoded before its last packets come.
   */
  public long packetsLate() {
    return tally.get(Count.LATE);
  }

  /** The generations that were delivered. */
  public long generationsDelivered() {
    return tally.get(Count.DELIVERED);
  }

  /** Those of them that had a missing or a bad packet. It lags as the missing ones do. */
  public long generationsRepaired() {
    return tally.get(Count.REPAIRED);
  }

  /** The generations that were given up. */
  public long generationsLost() {
    return tally.get(Count.LOST);
  }

  /** The same in dimensions, as a {@link org.gabidulin.codes.packet.PacketDecoder} counts. */
  public Repairs repairs() {
    return new Repairs(
        tally.get(Count.DIMENSIONS_LOST), tally.get(Count.DIMENSIONS_FORGED), tally.dropped());
  }

  /**
   * For up to 64 neighbours, how many of their packets did not fit a generation that was decoded. A
   * relay that only passed pollution on is named too: the verdict is on a link.
   */
  public Map<InetSocketAddress, Long> blamed() {
    return tally.blamed();
  }

  @Override
  public String toString() {
    return "packets: %s received, %s missing, %s bad, %s late; generations: %s delivered, %s repaired, %s lost"
        .formatted(
            packetsReceived(),
            packetsMissing(),
            packetsBad(),
            packetsLate(),
            generationsDelivered(),
            generationsRepaired(),
            generationsLost());
  }
}
