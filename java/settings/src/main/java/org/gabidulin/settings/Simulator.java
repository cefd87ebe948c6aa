package org.gabidulin.settings;

import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.gabidulin.settings.trials.Simulations;

/** Does what {@code gabidulin simulate} does, for settings as a {@link NamedCode} takes them. */
public final class Simulator {
  private final Simulations simulations;
  private final AtomicLong done = new AtomicLong();

  private Simulator(Simulations simulations) {
    this.simulations = simulations;
  }

  /**
   * Prepares a simulation of a code, or of packets. A range is text, such as "0..8".
   *
   * @throws IllegalArgumentException if a setting is unfit, or would be ignored
   */
  public static Simulator of(Map<String, ?> settings) {
    return new Simulator(Maps.withoutFlags(() -> new Simulations(Maps.fields(settings))));
  }

  /** Returns what is counted: "words" or "generations". */
  public String unit() {
    return simulations.unit();
  }

  /** Returns how many of those a run takes. */
  public long work() {
    return simulations.work();
  }

  /** Returns how many the latest run has done. Any thread may ask. */
  public long done() {
    return done.get();
  }

  /** Runs the simulation, on every core unless the setting {@code threads} says otherwise. */
  public Simulated run() throws InterruptedException {
    done.set(0);
    return new Simulated(simulations.run(done::addAndGet));
  }
}
