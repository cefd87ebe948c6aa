package org.gabidulin.codes.packet.internal.path;

/**
 * A path's <em>noise</em>: the loss which comes with no queue, and stays when less is sent. It
 * tells how far the losses of a round lie from that.
 */
final class Noise {
  /** A higher loss is never taken for noise. */
  static final double MOST = 0.6;

  /** Fewer packets say nothing of a rate. */
  static final int LEAST_ROUND = 8;

  /**
   * What is left of the noise when a queue outlasts a cut for loss, as that may be its overflow.
   */
  private static final double DOUBT = 0.6;

  /**
   * A relay absorbs the packets that add nothing to what it holds, and they count as lost. Their
   * share grows with the generations, and so with a backlog.
   */
  private static final double RELAYED_SWING = 1.4;

  private final Queueing queue;
  private final Sums sums = new Sums(2000);

  /** The least round trip when it was learnt. */
  private long learntAt;

  private double swing = 1;

  Noise(Queueing queue) {
    this.queue = queue;
  }

  void setRelayed(boolean relayed) {
    swing = relayed ? RELAYED_SWING : 1;
  }

  /** By what factor it may rise with no congestion. */
  double swing() {
    return swing;
  }

  double rate() {
    return sums.rate();
  }

  boolean isSilent() {
    return sums.lost == 0;
  }

  void learn(Sums more) {
    sums.add(more, 1);
    learntAt = queue.roundTrip().least();
  }

  /** Starts afresh from a share of a round's losses. */
  void replace(Sums round, double share) {
    sums.clear();
    sums.add(round, share);
    learntAt = queue.roundTrip().least();
  }

  void doubt() {
    sums.lost *= DOUBT;
    sums.bursts *= DOUBT;
  }

  /** If the least round trip has fallen since it was learnt, there was a queue after all. */
  void forgetIfQueued() {
    if (queue.roundTrip().least() < learntAt - queue.shortQueue() / 2) {
      sums.clear();
      learntAt = 0;
    }
  }

  /** Whether the losses of many rounds are within two standard deviations of it. */
  boolean explains(Sums rounds) {
    double usual = swing * rounds.counted * sums.rate();
    return rounds.lost <= usual + 2 * Math.sqrt(usual * sums.clumping());
  }

  /** By how many standard deviations a round's losses exceed it. */
  double excess(Sums round) {
    return deviations(round, round.lost, swing * sums.lost, sums.clumping());
  }

  /** The same for the runs of loss. */
  double excessOfBursts(Sums round) {
    return deviations(round, round.bursts, sums.bursts, 1);
  }

  boolean isFarAbove(Sums round) {
    return deviations(round, round.lost, sums.lost, sums.clumping()) < -2;
  }

  /** On a path whose noise comes in bursts, a long one is no sign of congestion. */
  boolean isUsualBurst(Sums round) {
    return sums.clumping() > 3 && excessOfBursts(round) < 2.5;
  }

  private double deviations(Sums round, double inRound, double inNoise, double clumping) {
    double before = Math.max(sums.counted, LEAST_ROUND);
    double rate = Math.min(Math.max(inNoise, 0.2) / before, MOST);
    double variance = round.counted * rate * (1 - rate) * clumping * (1 + round.counted / before);
    return (inRound - round.counted * inNoise / before) / Math.sqrt(variance);
  }
}
