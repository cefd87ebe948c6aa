package org.gabidulin.cosim;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.gabidulin.cosim.Simulator.Pin;

/** The source and the sink of a simulated core's streams. */
final class StreamDriver {
  /** Far more clocks than any core needs to answer a frame. */
  private static final int PATIENCE = 10_000;

  /** Decides on stalls, and sees every clock. By default it never stalls. */
  interface Observer {
    /** Returns whether to hold the next beat back on this clock. */
    default boolean stallsInput() {
      return false;
    }

    /** Returns whether to refuse a beat on this clock. */
    default boolean stallsOutput() {
      return false;
    }

    /** Returns the name of the first word that has no answer yet. */
    default String oldest() {
      return "a word";
    }

    /** Runs after each clock, with the controls that it had. */
    default void clocked(int controls) {}
  }

  private final Simulator simulator;
  private final Core core;
  private final Observer observer;
  private final List<Long> answer = new ArrayList<>();
  private Frame sending = new Frame(List.of(), 0);
  private int beats;
  private int sent;
  private boolean offering;
  private int owed;
  private int waited;

  StreamDriver(Simulator simulator, Core core, Observer observer) {
    this.simulator = simulator;
    this.core = core;
    this.observer = observer;
  }

  /** Sends the frames, and runs until each has its answer. */
  void run(Iterator<Frame> frames, Consumer<Frame> answers) {
    while (sent < beats || frames.hasNext() || owed > 0) {
      if (sent == beats && frames.hasNext()) {
        sending = frames.next();
        beats = core.inputBeats(simulator.design(), sending.data().size());
        sent = 0;
        owed++;
      }
      clock(answers);
      if (++waited > PATIENCE) {
        String signal = offering ? "s_axis_tready" : "m_axis_tvalid";
        throw new Mismatch(
            "%s, signal %s: the %s gave no answer in %s clocks"
                .formatted(observer.oldest(), signal, core, PATIENCE));
      }
    }
  }

  private void clock(Consumer<Frame> answers) {
    offering = offering || (sent < beats && !observer.stallsInput());
    boolean ready = !observer.stallsOutput();
    int controls = (core == Core.ENCODER ? Simulator.ENCODE : 0) | (ready ? Simulator.READY : 0);
    // Between beats, tlast and every bit of tdata, tuser and tid are high, and must be ignored.
    controls |= offering ? Simulator.VALID : 0;
    controls |= !offering || sent == beats - 1 ? Simulator.LAST : 0;
    if (offering) {
      simulator.tick(controls, sending, sent);
    } else {
      simulator.tick(controls, -1);
    }
    observer.clocked(controls);
    if (offering && simulator.isHigh(Pin.IN_READY)) {
      offering = false;
      sent++;
    }
    if (ready && simulator.isHigh(Pin.OUT_VALID)) {
      receive(answers);
    }
  }

  private void receive(Consumer<Frame> answers) {
    for (int lane = 0; lane < simulator.design().lanes(); lane++) {
      answer.add(simulator.lane(lane));
    }
    if (simulator.isHigh(Pin.OUT_LAST)) {
      answers.accept(new Frame(List.copyOf(answer), (int) simulator.read(Pin.OUT_USER)));
      answer.clear();
      owed--;
      waited = 0;
    }
  }
}
