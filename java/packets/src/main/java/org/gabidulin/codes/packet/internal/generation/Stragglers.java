package org.gabidulin.codes.packet.internal.generation;

import java.util.ArrayList;
import java.util.List;
import org.gabidulin.codes.packet.internal.common.Tally;
import org.gabidulin.codes.packet.internal.common.Tally.Count;
import org.gabidulin.codes.packet.internal.common.Timers;

/**
 * The packets that decoded generations are still owed. A generation is usually decoded before its
 * last packets come. Those count as missing only once much later ones have overtaken them, since
 * time alone proves nothing while packets wait in a busy receiver's socket.
 */
final class Stragglers {
  private static final long PATIENCE = 100 * Timers.MILLISECOND;
  private static final int MOST = 64;

  private static final class Debt {
    long number;
    long since;
    int packets;
    int dimensions;
    boolean damaged;
  }

  /** The oldest first. */
  private final List<Debt> debts = new ArrayList<>();

  void expect(Generation generation, Decoded decoded, long now, Tally tally) {
    while (!debts.isEmpty()
        && (debts.size() == MOST || debts.get(0).since + PATIENCE <= generation.opened)) {
      count(debts.remove(0), tally);
    }
    Debt debt = new Debt();
    debt.number = generation.number;
    debt.since = now;
    debt.packets = decoded.header().shape().n() + decoded.trailer().extra() - generation.unasked;
    debt.dimensions = decoded.pending();
    debt.damaged = generation.asked || decoded.forged() > 0;
    if (generation.asked || debt.packets <= 0) {
      count(debt, tally);
    } else {
      debts.add(debt);
    }
  }

  void came(long number, Tally tally) {
    for (int i = debts.size() - 1; i >= 0; i--) {
      Debt debt = debts.get(i);
      if (debt.number == number) {
        debt.dimensions--;
        if (--debt.packets == 0) {
          count(debts.remove(i), tally);
        }
        return;
      }
    }
  }

  /** At the stream's end. */
  void finish(Tally tally) {
    debts.forEach(debt -> count(debt, tally));
    debts.clear();
  }

  private static void count(Debt debt, Tally tally) {
    tally.add(Count.MISSING, Math.max(debt.packets, 0));
    tally.add(Count.DIMENSIONS_LOST, Math.max(debt.dimensions, 0));
    tally.add(Count.REPAIRED, debt.packets > 0 || debt.damaged ? 1 : 0);
  }
}
