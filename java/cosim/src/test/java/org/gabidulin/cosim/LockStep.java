package org.gabidulin.cosim;

import java.util.Iterator;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.gabidulin.cosim.Simulator.Pin;

/**
 * Runs a core and the models in lock step, with seeded stalls and resets, until the first {@link
 * Mismatch}.
 */
final class LockStep implements StreamDriver.Observer {
  /** The chances of a stall change this often, to reach both an empty and a full pipeline. */
  private static final int SPELL = 128;

  private static final double[] CHANCES = {0, 0, 0.1, 0.5, 0.9};

  /** After so many frames, others are sent until a reset cuts them off. */
  private static final int FRAMES_BETWEEN_RESETS = 400;

  private static final int MOST_CLOCKS_TO_RESET = 400;

  /** Ends the driver's run, wherever its frames are. */
  private static final class Reset extends RuntimeException {}

  private final Design design;
  private final Core core;
  private final Simulator simulator;
  private final SplittableRandom random;
  private final Coverage coverage = new Coverage();
  private StepChecker steps;
  private PortChecker ports;
  private final Stimulus doomed;
  private long resetClock = -1;
  private double inputChance;
  private double outputChance;
  private long clock;
  private long words;
  private long alarmClock = -1;
  private Runnable alarm = () -> {};

  LockStep(Design design, Core core, Simulator simulator, long seed) {
    this.design = design;
    this.core = core;
    this.simulator = simulator;
    this.random = new SplittableRandom(seed).split();
    this.doomed = new Stimulus(design, core, ~seed);
    startChecking(coverage);
  }

  private void startChecking(Coverage counts) {
    steps = StepChecker.of(design, simulator, counts);
    ports = new PortChecker(design, core, simulator, counts);
  }

  /** Sends the frames, then idles long enough for any stray beat to come out. */
  Coverage run(Stream<Frame> frames) {
    Iterator<Frame> rest = frames.iterator();
    while (rest.hasNext()) {
      send(
          Stream.generate(() -> rest)
              .takeWhile(Iterator::hasNext)
              .limit(FRAMES_BETWEEN_RESETS)
              .map(Iterator::next));
      if (rest.hasNext()) {
        resetInFlight();
      }
    }
    return coverage;
  }

  /** The frames that the reset cuts off are checked up to that clock, but not counted. */
  private void resetInFlight() {
    startChecking(new Coverage());
    resetClock = clock + random.nextInt(MOST_CLOCKS_TO_RESET);
    try {
      send(Stream.generate(doomed::next));
    } catch (Reset expected) {
      int select = core == Core.ENCODER ? Simulator.ENCODE : 0;
      simulator.tick(select | Simulator.RESET | Simulator.VALID | Simulator.LAST, 0);
      Mismatch.check("in reset", "s_axis_tready", 0, simulator.read(Pin.IN_READY));
      Mismatch.check("in reset", "m_axis_tvalid", 0, simulator.read(Pin.OUT_VALID));
    }
    resetClock = -1;
    startChecking(coverage);
  }

  private void send(Stream<Frame> frames) {
    try {
      new StreamDriver(simulator, core, this)
          .run(frames.map(this::expect).iterator(), answer -> {});
    } catch (IllegalStateException e) {
      throw new Mismatch(
          "word %d, signal m_axis_tvalid: %s"
              .formatted(coverage.of(Coverage.Case.FRAMES), e.getMessage()));
    }
    int idle = Simulator.READY | (core == Core.ENCODER ? Simulator.ENCODE : 0);
    for (int i = 0; i < core.latency(design) + design.code().n(); i++) {
      simulator.tick(idle, 0);
      clocked(idle);
    }
    steps.finish();
  }

  private Frame expect(Frame frame) {
    String word = "word " + words++ + " " + frame.data();
    ports.expect(word, frame);
    if (core == Core.DECODER) {
      steps.expect(word, frame);
    }
    return frame;
  }

  /** Returns the number of the clock that is being checked. */
  long clock() {
    return clock;
  }

  /** Has an action run just before the given clock. */
  void before(long when, Runnable action) {
    alarmClock = when;
    alarm = action;
  }

  /** The driver asks this once before every clock. */
  @Override
  public boolean stallsOutput() {
    if (clock == resetClock) {
      throw new Reset();
    }
    if (clock == alarmClock) {
      alarmClock = -1;
      alarm.run();
    }
    return random.nextDouble() < outputChance;
  }

  @Override
  public boolean stallsInput() {
    return random.nextDouble() < inputChance;
  }

  @Override
  public void clocked(int controls) {
    steps.clocked();
    ports.clocked(controls);
    if (++clock % SPELL == 0) {
      inputChance = CHANCES[random.nextInt(CHANCES.length - 1)];
      outputChance = CHANCES[random.nextInt(CHANCES.length)];
    }
  }
}
