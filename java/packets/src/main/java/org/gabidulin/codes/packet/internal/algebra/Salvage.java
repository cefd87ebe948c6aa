package org.gabidulin.codes.packet.internal.algebra;

import java.util.Arrays;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.gabidulin.codes.packet.internal.rows.Workspace;
import org.gabidulin.codes.packet.internal.wire.Shape;

/**
 * A decoder's last resorts: each lane on its own, and the span without some suspect packets.
 *
 * <p>These prove no agreement, so only the checksum accepts a result. A forger can compute that. So
 * a search that has begun runs to its end, and two different results are as good as none.
 */
public final class Salvage {
  /** How many lanes of a generation may take the certain route: all, in a usual packet. */
  private static final int SLOW_LANES = 128;

  /** In byte products: about 7,000 trials in the standard format. */
  private static final long FULL_BUDGET = 1L << 30;

  /** What a trial costs beyond its payload, as bytes of payload. */
  private static final int TRIAL_OVERHEAD = 512;

  private final Workspace workspace;

  /**
   * Failures drain it, and a success fills it. So a hopeless stream soon gets little more than the
   * 2n trials that each generation adds.
   */
  private long budget = FULL_BUDGET;

  public Salvage(Workspace workspace) {
    this.workspace = workspace;
  }

  /** The one message with a right checksum that the searches find in a basis, if there is one. */
  public Optional<byte[]> search(Span span, Predicate<byte[]> isSound) {
    Shape shape = span.shape();
    int spare = span.size() - shape.k();
    if (spare <= 0) {
      return Optional.empty();
    }
    NavigableSet<byte[]> sound = new TreeSet<>(Arrays::compare);
    Span lane = new Span(new Shape(shape.q(), shape.modulus(), shape.n(), shape.k(), 1));
    laneByLane(span, lane).ifPresent(message -> keepIfSound(isSound, message, sound));

    long trial = (long) shape.n() * (spare + 1) * (shape.payloadSize() + TRIAL_OVERHEAD);
    budget = Math.min(FULL_BUDGET, budget + 2L * shape.n() * trial);
    long choices = 1;
    for (int suspects = 1; suspects <= spare && (suspects == 1 || sound.isEmpty()); suspects++) {
      choices = choices * (span.size() - suspects + 1) / suspects;
      if (choices * trial > budget) {
        break;
      }
      budget -= choices * trial;
      tryWithout(isSound, span, lane, 0, suspects, sound);
    }
    if (sound.size() != 1) {
      return Optional.empty();
    }
    budget = FULL_BUDGET;
    return sound.stream().findFirst();
  }

  /**
   * Stray flips hit many packets but few lanes, so each lane is a generation with few errors.
   *
   * @param one an empty span of one lane, which is left with the last lane that was tried
   */
  private Optional<byte[]> laneByLane(Span span, Span one) {
    Shape shape = span.shape();
    int lanes = shape.lanes();
    Solver solver = new Solver(one, workspace);
    byte[] message = new byte[shape.k() * shape.payloadSize()];
    for (int lane = 0; lane < lanes; lane++) {
      solver.clear();
      span.copyLane(lane, one);
      if (solver.solve(shape.k()) == 0 || solver.slowRuns() > SLOW_LANES) {
        copyOnly(span, lane, one);
        return Optional.empty();
      }
      byte[] planes = solver.message();
      for (int plane = 0; plane < planes.length; plane++) {
        message[plane * lanes + lane] = planes[plane];
      }
    }
    copyOnly(span, lanes - 1, one);
    return Optional.of(message);
  }

  /** Undoes the solver's dropping of the packets that are dependent in one lane. */
  private static void copyOnly(Span span, int lane, Span one) {
    one.clear();
    span.copyLane(lane, one);
  }

  /**
   * Leaves out each choice of {@code suspects} packets from {@code first} on.
   *
   * @param lane one lane of the same packets, which refutes most choices for little work
   */
  private void tryWithout(
      Predicate<byte[]> isSound,
      Span span,
      Span lane,
      int first,
      int suspects,
      NavigableSet<byte[]> sound) {
    if (suspects > 0) {
      for (int i = first; i + suspects <= span.size(); i++) {
        tryWithout(isSound, span.without(i), lane.without(i), i, suspects - 1, sound);
      }
      return;
    }
    if (span.size() > span.shape().k() && !new Solver(lane, workspace).fitsWhole()) {
      return;
    }
    Solver solver = new Solver(span, workspace);
    if (solver.fitsWhole()) {
      keepIfSound(isSound, solver.message(), sound);
      solver.releaseMessage();
    }
  }

  private static void keepIfSound(
      Predicate<byte[]> isSound, byte[] message, NavigableSet<byte[]> sound) {
    if (isSound.test(message)) {
      sound.add(message.clone());
    }
  }

  /** The dimension of the part of a basis's span that fits a message. */
  public int agreement(Span span, byte[] message) {
    // Two bases together have as many dependent rows as their spans share dimensions.
    Span both = new Lifter(span.shape(), workspace).lift(message);
    both.addAll(span);
    return both.dropDependent(workspace);
  }
}
