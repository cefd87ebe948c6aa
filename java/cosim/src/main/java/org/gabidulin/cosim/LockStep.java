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
  private static final class Reset extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private enum Stalls {
    NONE,
    SEEDED,
    /** The source sends on every clock and the sink takes nothing, until any queue is full. */
    JAMMED
  }

  private final Rig rig;
  private final Design design;
  private final int idleClocks;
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
  private Stalls stalls = Stalls.SEEDED;
  private int jammed;
  private long lastTaken;
  private long firstOffered;
  private long alarmClock = -1;
  private Runnable alarm = () -> {};

  LockStep(Rig rig, Core core, Simulator simulator, long seed) {
    this.rig = rig;
    this.design = rig.design();
    this.core = core;
    this.simulator = simulator;
    this.random = new SplittableRandom(seed).split();
    this.doomed = new Stimulus(design, core, ~seed);
    this.idleClocks = core.latency(design) + design.code().n();
    startChecking(coverage);
  }

  private void startChecking(Coverage counts) {
    steps = StepChecker.of(rig, core, simulator, counts);
    ports = new PortChecker(design, core, simulator, counts);
  }

  /**
   * Resets the core and sends the frames, then idles long enough for any stray beat to come out.
   */
  Coverage run(Stream<Frame> frames) {
    soundAlarm();
    simulator.tick(Simulator.RESET, 0);
    Iterator<Frame> rest = frames.iterator();
    for (int batch = 0; rest.hasNext(); batch++) {
      stalls = batch % 2 == 1 ? Stalls.JAMMED : Stalls.SEEDED;
      jammed = 0;
      send(
          Stream.generate(() -> rest)
              .takeWhile(Iterator::hasNext)
              .limit(FRAMES_BETWEEN_RESETS)
              .map(Iterator::next));
      if (rest.hasNext()) {
        resetInFlight();
        coverage.count(Coverage.Case.RESETS);
      }
    }
    return coverage;
  }

  /** Sends one more frame, with no stalls, and returns the clocks from its end to its answer. */
  int latency() {
    startChecking(new Coverage());
    stalls = Stalls.NONE;
    firstOffered = -1;
    send(Stream.of(doomed.wellFormed()));
    return (int) (firstOffered - lastTaken);
  }

  Coverage coverage() {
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
    new StreamDriver(simulator, core, this).run(frames.map(this::expect).iterator(), answer -> {});
    int idle = Simulator.READY | (core == Core.ENCODER ? Simulator.ENCODE : 0);
    for (int i = 0; i < idleClocks; i++) {
      simulator.tick(idle, 0);
      clocked(idle);
    }
    steps.finish();
  }

  private Frame expect(Frame frame) {
    String word = "word " + words++ + " " + frame.data().stream().map(Long::toHexString).toList();
    ports.expect(word, frame);
    steps.expect(word, frame);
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
    soundAlarm();
    return stalls == Stalls.JAMMED
        || (stalls == Stalls.SEEDED && random.nextDouble() < outputChance);
  }

  private void soundAlarm() {
    if (alarmClock >= 0 && clock >= alarmClock) {
      alarmClock = -1;
      alarm.run();
    }
  }

  @Override
  public boolean stallsInput() {
    return stalls == Stalls.SEEDED && random.nextDouble() < inputChance;
  }

  @Override
  public String oldest() {
    return ports.oldest();
  }

  @Override
  public void clocked(int controls) {
    steps.clocked();
    ports.clocked(controls);
    boolean taken = (controls & Simulator.VALID) != 0 && simulator.isHigh(Pin.IN_READY);
    lastTaken = taken ? clock : lastTaken;
    firstOffered = firstOffered < 0 && simulator.isHigh(Pin.OUT_VALID) ? clock : firstOffered;
    if (stalls == Stalls.JAMMED && ++jammed > 4 * idleClocks + SPELL) {
      stalls = Stalls.SEEDED;
    }
    if (++clock % SPELL == 0) {
      inputChance = CHANCES[random.nextInt(CHANCES.length - 1)];
      outputChance = CHANCES[random.nextInt(CHANCES.length)];
    }
  }
}
