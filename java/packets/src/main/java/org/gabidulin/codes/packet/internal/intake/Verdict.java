package org.gabidulin.codes.packet.internal.intake;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which sources sent good packets of a generation that has just decoded, and which bad ones. */
final class Verdict {
  private final List<InetSocketAddress> helpful = new ArrayList<>(2);
  private final Map<InetSocketAddress, Integer> blamed = new LinkedHashMap<>();

  /** Also changes the standing of each source. */
  Verdict(Slot slot, Decoded decoded, Trials trials) {
    for (Share share : slot.shares) {
      Source source = share.source;
      int bad = trials.badPackets(share, decoded);
      if (bad > 0) {
        blamed.merge(source.address, bad, Integer::sum);
      }
      if (!share.header.equals(decoded.header())) {
        continue;
      }
      // A relay may have mixed one bad packet into all of its own, which still hold the generation.
      boolean helped =
          bad < share.size() || (trials.used(share) && !hasCleanRival(share, decoded, trials));
      source.suspect = !helped;
      source.proven |= helped;
      if (helped) {
        helpful.add(bad == 0 ? 0 : helpful.size(), source.address);
      }
    }
  }

  private static boolean hasCleanRival(Share share, Decoded decoded, Trials trials) {
    return share.slot.shares.stream()
        .filter(other -> other != share && trials.used(other))
        .anyMatch(other -> trials.badPackets(other, decoded) < other.size());
  }

  Map<InetSocketAddress, Integer> blamed() {
    return blamed;
  }

  /** The address to answer from now on, which stays the same as long as it does good. */
  InetSocketAddress toAnswer(@Nullable InetSocketAddress present) {
    return present != null && helpful.contains(present) ? present : helpful.get(0);
  }
}
