package org.gabidulin.settings.families;

import java.util.function.IntFunction;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.batch.BatchCoder;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Settings;

/** What {@code bench} does alike for the families that run on the batch engines. */
final class Benches {
  private Benches() {}

  /** Returns the code, and refuses any setting that is not the family's, an engine's, or listed. */
  static <C extends Code<?, ?>> C code(
      Family<?, ?, ? extends C> family, Fields settings, String... more) {
    return family.onlyCode(
        settings,
        Settings.plus(Settings.plus(EngineSettings.NAMES, "batch"), more).toArray(String[]::new));
  }

  /** Returns the words of a call: as given, or about 1 MiB of them for each thread. */
  static int words(BatchCoder coder, Fields settings) {
    return words(coder.wordBytes(), coder::engine, settings);
  }

  static int words(int wordBytes, IntFunction<Engine> engine, Fields settings) {
    int words = Math.max(1024, Integer.highestOneBit((1 << 20) / wordBytes));
    boolean slow = engine.apply(words) == Engine.REFERENCE || engine.apply(words) == Engine.RTL;
    return settings.integer("batch", (slow ? words / 256 : words) * settings.integer("threads", 1));
  }
}
