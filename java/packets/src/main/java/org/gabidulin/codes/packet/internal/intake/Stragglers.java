package org.gabidulin.codes.packet.internal.intake;

import java.util.ArrayList;
import java.util.List;
import org.gabidulin.codes.packet.internal.intake.Tally.Count;

/**
 * The packets that decoded generations are still owed. A generation is usually decoded before its
 * last packets come, so those count as missing only after a while.
 */
final class Stragglers {
  private static final long PATIENCE = 100 * Timers.MILLISECOND;
  private static final int MOST = 256;

  private static final class Debt {
    long number;
    long due;
    int packets;
    boolean damaged;
  }

  /** The oldest first. */
  private final List<Debt> debts = new ArrayList<>();

  void expect(long number, int packets, long now, boolean damaged, Tally tally) {
    if (debts.size() == MOST) {
      count(debts.remove(0), tally);
    }
    Debt debt = new Debt();
    debt.number = number;
    debt.due = now + PATIENCE;
    debt.packets = packets;
    debt.damaged = damaged;
    debts.add(debt);
  }

  void came(long number) {
    for (int i = debts.size() - 1; i >= 0; i--) {
      Debt debt = debts.get(i);
      if (debt.number == number) {
        if (--debt.packets <= 0 && !debt.damaged) {
          debts.remove(i);
        }
        return;
      }
    }
  }

  /** Counts what is overdue, and returns when the next is due. */
  long settle(long now, Tally tally) {
    while (!debts.isEmpty() && debts.get(0).due <= now) {
      count(debts.remove(0), tally);
    }
    return debts.isEmpty() ? Timers.NEVER : debts.get(0).due;
  }

  private static void count(Debt debt, Tally tally) {
    tally.add(Count.MISSING, Math.max(debt.packets, 0));
    tally.add(Count.REPAIRED, debt.packets > 0 || debt.damaged ? 1 : 0);
  }
}
