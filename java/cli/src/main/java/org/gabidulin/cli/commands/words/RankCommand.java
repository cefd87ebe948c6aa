package org.gabidulin.cli.commands.words;

import org.gabidulin.cli.families.Modes;
import org.gabidulin.cli.handlers.Mode;
import org.gabidulin.settings.values.Fields;
import picocli.CommandLine.Command;

/** {@code gabidulin rank}. */
@Command(
    name = "rank",
    description = "Print the rank of each word over GF(q).",
    abbreviateSynopsis = true,
    sortOptions = false,
    footer = {"", "Example:", "  echo 1 2 3 0 | gabidulin rank --m 4"})
public final class RankCommand extends WordCommand {
  RankCommand() {
    super("received", "codeword");
  }

  @Override
  Mode mode(Modes<?, ?, ?> modes, Fields line) {
    return modes.rank();
  }
}
