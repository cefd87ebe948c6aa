package org.gabidulin.codes.packet.internal.common;

import java.security.SecureRandom;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.gabidulin.codes.packet.internal.rows.Workspace;

/** What all streams of one engine share. It belongs to the engine's thread, but for the extras. */
public final class Context {
  public final Settings settings;
  public final Workspace workspace;
  public final Timers timers = new Timers();
  public final Tally total = new Tally(null);

  /** For ids and tokens. */
  public final RandomGenerator secret;

  /** For combinations, which show its output to anyone. */
  public final RandomGenerator random;

  public volatile int extra;

  private OptionalLong origin = OptionalLong.empty();
  private long now;

  public Context(Settings settings) {
    this.settings = settings;
    this.workspace = new Workspace(settings.engine);
    this.secret = settings.seed == null ? new SecureRandom() : new SplittableRandom(settings.seed);
    this.random = new SplittableRandom(secret.nextLong());
    this.extra = settings.extra;
  }

  /** Notes the caller's time. The engine's own starts at 0, and never runs backwards. */
  public void tick(long time) {
    origin = origin.isPresent() ? origin : OptionalLong.of(time);
    now = Math.max(now, time - origin.getAsLong());
  }

  /** Notes the time of the settings' clock. */
  public void tick() {
    tick(settings.clock.getAsLong());
  }

  /** The time of the call that is being served. */
  public long now() {
    return now;
  }

  /** Runs the alarms that are due. */
  public void ring() {
    timers.ring(now);
  }

  /** How long it is until a time, in the form that a poll returns. */
  public long until(long due) {
    return due == Timers.NEVER ? Long.MAX_VALUE : Math.max(due - now, 0);
  }
}
