package org.gabidulin.codes.packet.internal.path;

import org.gabidulin.codes.packet.internal.wire.Control;

/**
 * What a hop loses, and how many packets it therefore needs. The loss is modelled as a chain of two
 * states, good and bad, which covers both scattered loss and bursts.
 */
public final class Loss {
  /** The chance that a generation may have of needing repair. */
  private static final double RISK = 0.0025;

  // No report can raise the packets of a generation above k + 4, or if that is more 3.7 k.
  private static final double MOST_LOSS = 0.5;
  private static final double MOST_SPENT = 1.85;
  private static final int ALWAYS_AFFORDED = 4;

  private static final int LEAST_EVIDENCE = 24;
  private static final int MOST_NEEDED = 64;
  private static final int QUICK = 250;

  private final Sums slow = new Sums(4000);
  private final Sums quick = new Sums(QUICK);
  private Control.Losses latest = new Control.Losses(0, 0, 0);

  /** By k, and the rate and persistence for which it was made. */
  private int[] packets = {};

  private double tabulatedRate;
  private double tabulatedPersistence;

  /**
   * Takes a hop's totals, and returns what they add to those before. They may start again.
   *
   * @param congested whether they may be due to a queue, and so say nothing of what the hop needs
   */
  public Control.Losses report(Control.Losses totals, boolean congested) {
    long counted = Math.max(totals.counted() - latest.counted(), 0);
    long lost = Math.max(Math.min(totals.lost() - latest.lost(), counted), 0);
    long bursts = Math.max(Math.min(totals.bursts() - latest.bursts(), lost), 0);
    latest = totals;
    var more = new Control.Losses(counted, lost, bursts);
    if (!congested || !isKnown()) {
      add(more);
    }
    return more;
  }

  /** When the latest packets differ by more than chance, the earlier ones are forgotten. */
  void add(Control.Losses more) {
    quick.add(more);
    slow.add(more);
    double rate = Math.max(slow.rate(), 1.0 / QUICK);
    double deviation = Math.sqrt(rate * clumping() / (2 * Math.max(quick.counted, 1)));
    if (Math.abs(quick.rate() - slow.rate()) > 4 * deviation) {
      slow.clear();
      slow.add(quick, 1);
    }
  }

  void forget() {
    quick.clear();
    slow.clear();
  }

  public boolean isKnown() {
    return slow.counted >= LEAST_EVIDENCE;
  }

  public double rate() {
    return Math.min(slow.rate(), MOST_LOSS);
  }

  double clumping() {
    return slow.clumping();
  }

  /** How many packets to send so that k arrive on average, with a little to spare. */
  public int lean(int k) {
    double rate = rate();
    return (int) Math.round((k + 0.5 * Math.sqrt(k * rate)) / (1 - rate));
  }

  /** How many packets to send so that k nearly always arrive. */
  public int ample(int k) {
    double rate = rate();
    double persistence = slow.persistence();
    if (k * rate <= RISK) {
      return k;
    }
    if (Math.abs(rate - tabulatedRate) > 0.03 * rate
        || Math.abs(persistence - tabulatedPersistence) > 0.01) {
      tabulate(rate, persistence);
    }
    int most = Math.max(k + ALWAYS_AFFORDED, (int) (MOST_SPENT * k / (1 - rate)));
    return Math.min(packets[Math.min(k, MOST_NEEDED)] + Math.max(k - MOST_NEEDED, 0), most);
  }

  /** Follows the chance of each state and count of arrivals, packet by packet. */
  private void tabulate(double rate, double persistence) {
    tabulatedRate = rate;
    tabulatedPersistence = persistence;
    packets = new int[MOST_NEEDED + 1];
    double onset = rate * (1 - persistence) / (1 - rate);
    double[] good = new double[MOST_NEEDED];
    double[] bad = new double[MOST_NEEDED];
    good[0] = 1 - rate;
    bad[0] = rate;
    for (int sent = 1, k = 1; k <= MOST_NEEDED; sent++) {
      for (int came = MOST_NEEDED - 1; came >= 0; came--) {
        bad[came] = good[came] * onset + bad[came] * persistence;
        good[came] =
            came == 0 ? 0 : good[came - 1] * (1 - onset) + bad[came - 1] * (1 - persistence);
      }
      double shortfall = 0;
      for (int came = 0; came < k; came++) {
        shortfall += good[came] + bad[came];
      }
      if (shortfall <= RISK || sent >= 4 * k + ALWAYS_AFFORDED) {
        packets[k++] = sent;
      }
    }
  }
}
