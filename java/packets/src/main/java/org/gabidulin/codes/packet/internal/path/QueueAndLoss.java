package org.gabidulin.codes.packet.internal.path;

import org.jspecify.annotations.Nullable;

/**
 * A congestion controller for paths that lose packets at any rate. It yields to a queue, and to
 * loss beyond the path's {@link Noise}.
 *
 * <p>It judges once in each <em>round</em>, which ends when the packets that had left at its start
 * are counted. A cut sets the window a little below what the path was seen to hold. Growth then
 * starts at one packet a round and quickens while no queue forms, alike for all flows, so that they
 * converge on equal shares. In a queue that another flow keeps full it grows faster and cuts less,
 * and so keeps its share. A queue may be too shallow to see, so loss alone causes a cut too, if it
 * lasts for two rounds. Small flows have too few packets in a round for that, and cut after a
 * number of packets instead.
 *
 * <pre>
 * STARTING ──cut──▶ SETTLING ──▶ CHECKING ──the loss fell──▶ CRUISING ──cut──▶ SETTLING
 *                                    └──it did not: that was noise, and the cut is undone
 * </pre>
 */
final class QueueAndLoss implements Congestion {
  private enum Phase {
    /** The window doubles in each round. */
    STARTING,
    CRUISING,
    /** Packets from before the latest cut are still being counted. */
    SETTLING,
    /** The first round whose packets left after that cut. */
    CHECKING
  }

  /** What a cut for loss has replaced, that loss, and the part of it which passed for noise. */
  private record Undo(Phase phase, double window, double step, double loss, double spared) {}

  private static final int PACKET = 1400;
  private static final int LEAST_WINDOW = 4 * PACKET;

  /** One generation of the default format. */
  private static final int FIRST_WINDOW = 44_000;

  private static final int MOST_WINDOW = 32 << 20;

  /** Such windows converge too slowly, unless a flow that is losing ground gives up more. */
  private static final int WIDE = 400_000;

  /** In rounds: how long a short queue of its own may stand. */
  private static final int PATIENCE = 16;

  /** The growth in a round beside a flow that fills the queue, as CUBIC soon does after a cut. */
  private static final int RIVAL_STEP = 3 * PACKET;

  /** With even a hint of a queue, such loss needs no second round to be believed. */
  private static final double HEAVY = 0.3;

  /** So many runs of loss beyond the noise need no second round to be believed. */
  private static final int PLAIN = 6;

  /** A round of fewer packets cannot tell a steady overflow from the noise. */
  private static final int TELLING_ROUND = 72;

  /** So many packets with loss and a hint of a queue end in a cut, sooner for a larger flow. */
  private static final int MOST_STRAINED = 100;

  /** The share that a cut leaves of what the path was seen to hold. */
  private static final double KEPT = 0.9;

  private final RoundTrip roundTrip;
  private final Queueing queue;
  private final Noise noise;
  private final Sums round = new Sums(Double.POSITIVE_INFINITY);

  /** The round before, if it had loss beyond the noise and no queue. The window then waits. */
  private final Sums suspect = new Sums(Double.POSITIVE_INFINITY);

  /** The rounds in a row that have not been calm. */
  private final Sums strained = new Sums(Double.POSITIVE_INFINITY);

  private Phase phase = Phase.STARTING;
  private double window = FIRST_WINDOW;
  private double step = PACKET;
  private @Nullable Undo undo;

  /** What the path held at the latest cut. */
  private double heldBefore;

  // The present round's end, and the most bytes on their way in it and in the one before.
  private long end;
  private long used;
  private long usedBefore;

  /** Whether much of the window has lain idle at some time in the round, as it does in a stream. */
  private boolean slack;

  /** It is 1 if neither this round nor the one before has had half of a short queue. */
  private int calmRounds;

  /** The window at the round's start. On a short path, a round lasts for many round trips. */
  private double windowBefore = window;

  // The rounds in a row that have had a queue, and those that have had none.
  private int queuedRounds;
  private int uncheckedRounds;

  /** Whether it has met the path's limit. A start ends early, as its own bursts make a queue. */
  private boolean found;

  /** Whether the queue has been empty since the latest cut. If not, another flow is filling it. */
  private boolean drained = true;

  /** Whether the latest cut met a queue. Its overflow is reported only after it has drained. */
  private boolean queuedAtCut;

  QueueAndLoss(RoundTrip roundTrip) {
    this.roundTrip = roundTrip;
    queue = new Queueing(roundTrip);
    noise = new Noise(queue);
  }

  @Override
  public void onReport(Feedback feedback) {
    round.add(feedback.losses());
    used = Math.max(used, feedback.onTheWay());
    slack |= feedback.onTheWay() > 0 && feedback.onTheWay() < 0.6 * window;
    calmRounds = queue.isCalm() ? calmRounds : -1;
    noise.setRelayed(feedback.relayed());
    drained |= queue.isDrained();
    if (phase == Phase.STARTING && queue.isQueued() && feedback.onTheWay() > 2 * LEAST_WINDOW) {
      cut(feedback, feedback.onTheWay(), round.rate(), null);
      return;
    }
    if (phase != Phase.SETTLING && suspect.counted == 0 && isInUse()) {
      double growth = phase == Phase.STARTING ? 1 : step / window;
      double most = phase == Phase.STARTING ? 3 * windowBefore : windowBefore + 2 * step;
      window = Math.min(window + growth * feedback.bytes(), Math.min(most, MOST_WINDOW));
    }
    if (feedback.settled() >= end
        && (round.counted >= Noise.LEAST_ROUND || phase == Phase.SETTLING)) {
      judge(feedback);
    }
  }

  private void startRound(Feedback feedback) {
    end = feedback.sent();
    round.clear();
    windowBefore = window;
    usedBefore = used;
    used = 0;
    slack = false;
    calmRounds = Math.min(calmRounds + 1, 1);
  }

  private boolean isInUse() {
    return window < 3.0 * Math.max(used, usedBefore);
  }

  @Override
  public boolean mayOverflow() {
    return queue.isQueued() || (phase == Phase.SETTLING && queuedAtCut);
  }

  private void judge(Feedback feedback) {
    noise.forgetIfQueued();
    if (phase == Phase.SETTLING) {
      phase = Phase.CHECKING;
    } else {
      if (phase == Phase.CHECKING) {
        check();
      }
      if (!queue.isEmpty()
          && round.rate() > HEAVY
          && noise.excess(round) > 1.5
          && round.lost > 2
          && !noise.isUsualBurst(round)) {
        cut(feedback, used, round.rate(), undoOf(round.rate()));
        return;
      }
      if (!queue.isEmpty() && round.lost == 0 && noise.isSilent()) {
        noise.learn(round);
      }
      if (judgeStrain(feedback)
          || (queue.isQueued() ? judgeQueue(feedback) : judgeLoss(feedback))) {
        return;
      }
    }
    startRound(feedback);
  }

  /** Says whether it has cut. Small flows could keep a shallow queue full, and one shut out. */
  private boolean judgeStrain(Feedback feedback) {
    if (calmRounds == 1) {
      strained.clear();
      return false;
    }
    strained.add(round, 1);
    boolean loses = round.counted < TELLING_ROUND ? strained.lost > 0 : !noise.explains(strained);
    if (loses && strained.counted > MOST_STRAINED && found && !slack && !queue.isQueued()) {
      cut(feedback, used, noise.rate(), null);
    }
    return phase == Phase.SETTLING;
  }

  /** Says whether it has cut. A long queue in one round alone may be a pause of a thread. */
  private boolean judgeQueue(Feedback feedback) {
    boolean overflows = round.lost > 0 && noise.excess(round) > 2 && !noise.isUsualBurst(round);
    boolean stands = ++queuedRounds > PATIENCE;
    boolean crowds = found && round.counted < TELLING_ROUND && strained.counted > MOST_STRAINED;
    boolean lasts = queue.isLong() ? queuedRounds > 1 : crowds && queuedRounds > PATIENCE / 4;
    uncheckedRounds = 0;
    step = drained ? PACKET : RIVAL_STEP;
    suspect.clear();
    if (overflows || (stands && round.rate() > HEAVY / 5)) {
      cut(feedback, used, round.rate(), undoOf(round.rate()));
    } else if (drained && used > LEAST_WINDOW && (stands || lasts)) {
      cut(feedback, feedback.onTheWay(), round.rate(), null);
    }
    return phase == Phase.SETTLING;
  }

  /** Says whether it has cut. A window that doubles overflows by much, if it overflows at all. */
  private boolean judgeLoss(Feedback feedback) {
    queuedRounds = 0;
    boolean first = phase == Phase.STARTING && feedback.settled() * PACKET <= 2 * FIRST_WINDOW;
    if (first && queue.isEmpty() && roundTrip.least() > Queueing.LONG) {
      noise.learn(round); // The first window is too small to overflow a long path's queue unseen.
      return false;
    }
    boolean marked = phase != Phase.STARTING || round.rate() > noise.rate() + 0.1;
    boolean again = suspect.counted > 0;
    if (round.lost > 1
        && noise.excess(round) > (again ? 2 : 3)
        && marked
        && !noise.isUsualBurst(round)) {
      if (again || (round.bursts >= PLAIN && noise.excessOfBursts(round) > 4)) {
        double loss = again ? Math.min(round.rate(), suspect.rate() + 0.15) : round.rate();
        cut(feedback, used, loss, undoOf(loss));
        return true;
      }
      suspect.add(round, 1);
      return false;
    }
    if (queue.isEmpty() && round.rate() <= Noise.MOST) {
      noise.learn(suspect);
      noise.learn(round);
    }
    suspect.clear();
    if (++uncheckedRounds > PATIENCE && noise.rate() > 0.05 && !slack && used > 0.75 * window) {
      // An overflow that cannot be seen may have crept into the noise, so it sends what arrives.
      cut(
          feedback,
          (long) (used * (1 - noise.rate())),
          noise.rate(),
          new Undo(phase, window, step, noise.rate(), 0));
      uncheckedRounds = 0;
      return true;
    }
    step = isInUse() ? Math.max(Math.min(1.3 * step, window / 8), PACKET) : PACKET;
    return false;
  }

  private Undo undoOf(double loss) {
    return new Undo(phase, window, step, loss, noise.rate());
  }

  /** Congestion's loss falls by what the window did. Loss that stays, with no queue, is noise. */
  private void check() {
    Undo before = undo;
    undo = null;
    phase = Phase.CRUISING;
    double rate = round.rate();
    boolean stays =
        before != null
            && round.lost > 1
            && noise.swing() * rate >= before.loss - Math.min(before.loss / 2, 0.07);
    if (before != null && stays && rate <= Noise.MOST && queue.isEmpty()) {
      noise.replace(round, Math.min(1, before.loss / rate));
      phase = before.phase;
      window = Math.max(window, before.window);
      step = before.step;
      return;
    }
    if (before != null && rate <= Noise.MOST && queue.isEmpty()) {
      // What is left is noise, and only the rest of the loss was due to the window.
      double deserved = window * (1 - before.spared) / (1 - rate);
      window = Math.max(window, Math.min(deserved, KEPT * before.window));
    }
    if (noise.isFarAbove(round)) {
      noise.replace(round, 1);
    } else if (before != null && !queue.isEmpty()) {
      noise.doubt();
    }
  }

  /**
   * The path held the part of the bytes on their way that neither waited nor overflowed. A stream
   * that is far from using its window loses only that slack at first.
   */
  private void cut(Feedback feedback, long onTheWay, double loss, @Nullable Undo forLoss) {
    double arrived =
        round.counted < Noise.LEAST_ROUND ? 1 : Math.min((1 - loss) / (1 - noise.rate()), 1);
    double held = onTheWay * arrived * roundTrip.least() / roundTrip.latest();
    boolean yields = found && held > WIDE && held < 0.98 * heldBefore;
    heldBefore = held;
    held *= yields ? 0.8 : 1;
    double most = Math.max(used, usedBefore);
    double cruising = drained ? 0.5 : 0.65;
    double share = phase != Phase.STARTING ? cruising : forLoss == null ? KEPT : 0.25;
    double least = most * (window > 2.5 * most ? 1.25 : share);
    window = Math.max(Math.min(Math.max(KEPT * held, least), KEPT * window), LEAST_WINDOW);
    found = phase != Phase.STARTING;
    step = found ? PACKET : Math.max(window / 12, PACKET);
    undo = forLoss;
    phase = Phase.SETTLING;
    drained = false;
    queuedAtCut = queue.isQueued();
    queuedRounds = 0;
    strained.clear();
    suspect.clear();
    startRound(feedback);
  }

  @Override
  public void restart() {
    found = false;
    window = Math.max(Math.min(window / 2, FIRST_WINDOW), LEAST_WINDOW);
    windowBefore = window;
    phase = Phase.STARTING;
    undo = null;
  }

  @Override
  public long window() {
    return (long) window;
  }

  @Override
  public double pace() {
    return (phase == Phase.STARTING ? 2 : 1.25) * window / roundTrip.usual();
  }

  @Override
  public boolean isSpeedingUp() {
    return (phase == Phase.STARTING || (!found && !queue.isQueued())) && isInUse();
  }
}
