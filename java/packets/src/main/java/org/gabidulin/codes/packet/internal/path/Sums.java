package org.gabidulin.codes.packet.internal.path;

import org.gabidulin.codes.packet.internal.wire.Control;

/** Packets, their losses and the runs of those, summed over about so many of the latest packets. */
final class Sums {
  /** The losses that it takes to believe in bursts. */
  private static final int DOUBT = 8;

  double counted;
  double lost;
  double bursts;

  private final double memory;

  Sums(double memory) {
    this.memory = memory;
  }

  void add(Control.Losses more) {
    add((double) more.counted(), (double) more.lost(), (double) more.bursts());
  }

  /** Adds other sums, with only some share of their losses. */
  void add(Sums more, double share) {
    add(more.counted, share * more.lost, share * more.bursts);
  }

  private void add(double moreCounted, double moreLost, double moreBursts) {
    double kept = Math.exp(-moreCounted / memory);
    counted = counted * kept + moreCounted;
    lost = lost * kept + moreLost;
    bursts = bursts * kept + moreBursts;
  }

  void clear() {
    counted = 0;
    lost = 0;
    bursts = 0;
  }

  double rate() {
    return counted == 0 ? 0 : Math.min(lost / counted, 0.95);
  }

  /** The chance that the packet after a lost one is lost too. */
  double persistence() {
    double seen = (lost - bursts + DOUBT * rate()) / (lost + DOUBT);
    return Math.min(Math.max(seen, rate()), 0.98);
  }

  /** How many times more the number of losses varies than if they were scattered. */
  double clumping() {
    double correlation = (persistence() - rate()) / (1 - rate());
    return (1 + correlation) / (1 - correlation);
  }
}
