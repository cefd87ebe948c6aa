package org.gabidulin.settings;

import java.util.List;
import java.util.Map;
import org.gabidulin.settings.trials.ShardRows;

/** Adds up the shards of one simulation, as {@code gabidulin simulate --merge} does. */
public final class Shards {
  private final ShardRows rows = new ShardRows();

  /** Begins with none. */
  public Shards() {}

  /**
   * Takes the {@link Simulated#rows} of whole shards, whose values may have become text.
   *
   * @throws IllegalArgumentException if they are no such rows
   */
  public Shards add(List<? extends Map<String, ?>> stored) {
    return Maps.withoutFlags(
        () -> {
          for (int i = 0; i < stored.size(); i++) {
            rows.add(Maps.fields(stored.get(i)), "row " + (i + 1));
          }
          rows.endFile();
          return this;
        });
  }

  /**
   * Returns their sum.
   *
   * @throws IllegalArgumentException unless they are all of one simulation's shards, each once
   */
  public Simulated merge() {
    return new Simulated(rows.merge());
  }
}
