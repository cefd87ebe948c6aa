package org.gabidulin.codes.packet.internal.intake;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The few addresses from which a stream's packets come, and the one that is answered. */
public final class Neighbours {
  private static final int MOST = 8;

  private final List<Neighbour> known = new ArrayList<>(2);
  private Neighbour answered;

  Neighbours(InetSocketAddress first) {
    answered = new Neighbour(first);
    known.add(answered);
  }

  public Neighbour answered() {
    return answered;
  }

  void answer(InetSocketAddress address) {
    answered = at(address);
  }

  Neighbour at(InetSocketAddress address) {
    for (int i = 0; i < known.size(); i++) {
      if (known.get(i).address().equals(address)) {
        return known.get(i);
      }
    }
    if (known.size() == MOST) {
      known.stream()
          .filter(neighbour -> neighbour != answered)
          .min(Comparator.comparingLong(Neighbour::worth))
          .ifPresent(known::remove);
    }
    Neighbour added = new Neighbour(address);
    known.add(added);
    return added;
  }

  /** Validates the address to which this token was sent. */
  public void echoed(long token) {
    known.forEach(neighbour -> neighbour.echoed(token));
  }
}
