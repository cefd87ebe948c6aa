package org.gabidulin.cosim;

import java.util.Iterator;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.gabidulin.codes.gabidulin.GabidulinCode;

/**
 * Runs a core and the models in lock step, with seeded stalls, until the first {@link Mismatch}.
 */
final class LockStep implements StreamDriver.Observer {
  /** The chances of a stall change this often, to reach both an empty and a full pipeline. */
  private static final int SPELL = 128;

  private static final double[] CHANCES = {0, 0, 0.1, 0.5, 0.9};

  private final GabidulinCode code;
  private final Core core;
  private final Simulator simulator;
  private final SplittableRandom random;
  private final Coverage coverage = new Coverage();
  private final StepChecker steps;
  private final PortChecker ports;
  private double inputChance;
  private double outputChance;
  private long clock;
  private long words;
  private long alarmClock = -1;
  private Runnable alarm = () -> {};

  LockStep(GabidulinCode code, Core core, Simulator simulator, long seed) {
    this.code = code;
    this.core = core;
    this.simulator = simulator;
    this.random = new SplittableRandom(seed).split();
    this.steps = new StepChecker(code, simulator, coverage);
    this.ports = new PortChecker(code, core, simulator, coverage);
  }

  /** Sends the frames, then idles long enough for any stray beat to come out. */
  Coverage run(Stream<Frame> frames) {
    Iterator<Frame> announced = frames.map(this::expect).iterator();
    try {
      new StreamDriver(simulator, core, this).run(announced, answer -> {});
    } catch (IllegalStateException e) {
      throw new Mismatch(
          "word %d, signal m_axis_tvalid: %s"
              .formatted(coverage.of(Coverage.Case.FRAMES), e.getMessage()));
    }
    int idle = Simulator.READY | (core == Core.ENCODER ? Simulator.ENCODE : 0);
    for (int i = 0; i < core.latency(code) + code.n(); i++) {
      simulator.tick(idle, 0);
      clocked(idle);
    }
    steps.finish();
    return coverage;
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
    if (clock == alarmClock) {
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
