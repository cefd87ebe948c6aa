package org.gabidulin.cli.commands.words;

import org.gabidulin.cli.families.Modes;
import org.gabidulin.cli.handlers.Mode;
import org.gabidulin.cli.options.EngineOptions;
import org.gabidulin.settings.values.Fields;
import picocli.CommandLine.Command;

/** {@code gabidulin encode}. */
@Command(
    name = "encode",
    description = "Turn messages into codewords.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footer = {"", "Example:", "  echo 1 2 3 4 | gabidulin encode --m 8 --k 4"})
public final class EncodeCommand extends WordCommand {
  EncodeCommand() {
    super(
        "message",
        "message",
        EngineOptions.ENGINE,
        EngineOptions.ISA,
        EngineOptions.THREADS,
        EngineOptions.CONSTANT_TIME,
        EngineOptions.VARIABLE_TIME,
        EngineOptions.SYMBOLS_PER_BEAT);
  }

  @Override
  Mode mode(Modes<?, ?, ?> modes, Fields line) {
    return modes.encoding();
  }
}
