package org.gabidulin.cli.commands.words;

import org.gabidulin.cli.families.Modes;
import org.gabidulin.cli.handlers.Mode;
import org.gabidulin.cli.options.EngineOptions;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Setting;
import picocli.CommandLine.Command;

/** {@code gabidulin decode}. */
@Command(
    name = "decode",
    description = "Correct received words, and print their messages.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footer = {"", "Example:", "  echo 0 15 18 | gabidulin decode --q 3 --m 3 --k 1"})
public final class DecodeCommand extends WordCommand {
  DecodeCommand() {
    super(
        "received",
        "received",
        EngineOptions.ENGINE,
        EngineOptions.ISA,
        EngineOptions.THREADS,
        EngineOptions.CONSTANT_TIME,
        EngineOptions.VARIABLE_TIME,
        EngineOptions.SYMBOLS_PER_BEAT,
        Setting.flag("trace", "Print every step's Gamma, Delta and rows, or Gao's remainders."),
        Setting.of(
            "algorithm", "NAME", "The reference engine's route: interpolation (default) or gao."),
        Setting.flag("error", "Print the error in place of the message; in JSON, its support too."),
        Setting.flag("syndrome", "Read syndromes, and print their errors."),
        Setting.flag("closest", "Find all the closest codewords, however far."),
        Setting.of("radius", "R", "List the codewords within rank R."),
        Setting.of(
            "budget", "ROWS", "The most rows that a search may try for a word. Default: 2^26."),
        Setting.flag("stream", "Print a list's messages as they are found, one a line."),
        Setting.of(
            "ranks",
            "FILE",
            "With --format raw: gets each error's rank as a byte, 255 if undecodable."));
  }

  @Override
  Mode mode(Modes<?, ?, ?> modes, Fields line) {
    return modes.decoding(line);
  }
}
