package org.gabidulin.cli.commands.words;

import org.gabidulin.cli.families.Family;
import org.gabidulin.cli.handlers.Mode;
import org.gabidulin.cli.text.input.Fields;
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
  Mode mode(Family<?, ?, ?> family, Fields line) {
    return family.rank();
  }
}
