package org.gabidulin.cosim;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cosim.Steering.Goal;

/**
 * The frames that reach every case of a core: of its framing, of its step, and of the bound on what
 * it decodes. Most of the words decode, since a failure hides what the steps did.
 */
final class ChosenFrames {
  /** Every pattern of zero discrepancies is tried up to this rank. */
  private static final int EVERY_PATTERN = 4;

  private static final int MESSAGES = 8;

  private final Design design;
  private final FiniteField field;
  private final Stimulus stimulus;
  private final SplittableRandom random;
  private final List<Frame> frames = new ArrayList<>();

  private ChosenFrames(Design design, Stimulus stimulus, SplittableRandom random) {
    this.design = design;
    this.field = design.code().field();
    this.stimulus = stimulus;
    this.random = random;
  }

  /** Returns the frames. The first is well formed and of the usual length. */
  static List<Frame> of(Design design, Core core, long seed) {
    var random = new SplittableRandom(seed).split();
    var stimulus = new Stimulus(design, core, random.nextLong());
    var chosen = new ChosenFrames(design, stimulus, random);
    int plain = core == Core.ENCODER ? MESSAGES : design.code().n() + 1;
    Stream.generate(stimulus::wellFormed).limit(plain).forEach(chosen.frames::add);
    for (Stimulus.Flaw flaw : stimulus.flaws()) {
      for (int i = 0; i < 3; i++) {
        chosen.frames.addAll(List.of(stimulus.malformed(flaw), stimulus.wellFormed()));
      }
    }
    if (core == Core.DECODER && design.checks() > 0) {
      chosen.addSteps(new Steering(design, random));
    }
    if (core == Core.DECODER && design.isOnPairs()) {
      chosen.addBounds();
    }
    return chosen.frames.stream().map(stimulus::withId).toList();
  }

  private void addSteps(Steering steering) {
    int t = design.radius();
    for (int rank = 1; rank <= Math.min(t, EVERY_PATTERN); rank++) {
      for (int pattern = 0; pattern < 1 << (rank - 1); pattern++) {
        int zeros = pattern;
        addZeros(steering, rank, step -> (zeros >> step & 1) != 0);
      }
    }
    for (int step = 0; step < t - 1 && t > EVERY_PATTERN; step++) {
      int last = step;
      addZeros(steering, t, other -> other == last);
      addZeros(steering, t, other -> other <= last);
    }
    // A word that fits for long and then does not makes the degree leap, past the radius too.
    for (int step = 0; step < design.checks(); step++) {
      int first = step;
      addZeros(steering, design.checks(), other -> other < first);
      addZeros(steering, design.checks(), other -> other != first);
    }
    // One that fits a low degree by chance fails only at the last check.
    for (int rank = 1; rank <= t; rank++) {
      int free = 2 * rank;
      addZeros(steering, design.checks(), step -> step >= free);
    }
    for (int bit = 0; bit < design.m() && t > 0 && !design.isOnPairs(); bit++) {
      var goals = new ArrayList<>(goals(t, false, step -> false));
      goals.set(bit % t, new Goal(false, steering.bit(bit)));
      add(steering, goals);
      if (design.kind() == DecoderKind.SERIAL && t > 1) {
        goals.set(t - 1, new Goal(true, steering.bit(bit)));
        add(steering, goals);
      }
    }
  }

  private void addZeros(Steering steering, int rank, IntPredicate isZero) {
    add(steering, goals(rank, false, isZero));
    if (design.kind() != DecoderKind.PIPELINED) {
      add(steering, goals(rank, true, step -> isZero.test(rank - 1 - step)));
    }
  }

  private List<Goal> goals(int rank, boolean ofGamma, IntPredicate isZero) {
    return IntStream.range(0, rank)
        .mapToObj(
            i -> isZero.test(i) ? new Goal(ofGamma, field.zero()) : new Goal(false, nonzero()))
        .toList();
  }

  private Element nonzero() {
    return field.element(random.nextLong(1, 1L << design.m()));
  }

  private void add(Steering steering, List<Goal> goals) {
    frames.add(stimulus.word(steering.word(stimulus.codeword(), goals)));
  }

  /**
   * Each way to spend all of the code's distance, one more than all, which the degrees show, and
   * two more, which only a remainder does.
   */
  private void addBounds() {
    var erasures = new PairStimulus(design, stimulus, random);
    for (int spent = design.budget(); spent <= design.budget() + 2; spent++) {
      for (int lost = 0; lost <= spent; lost++) {
        frames.add(erasures.frame(lost, spent - lost, 0));
        frames.add(erasures.frame(lost, (spent - lost) % 2, (spent - lost) / 2));
      }
    }
    // The first pair's residuals are its own x and y.
    for (int bit = 0; bit < design.m(); bit++) {
      frames.add(erasures.startingWith(field.element(1L << bit)));
    }
    frames.addAll(erasures.extremes());
  }
}
