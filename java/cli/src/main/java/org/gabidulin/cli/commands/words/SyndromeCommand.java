package org.gabidulin.cli.commands.words;

import org.gabidulin.cli.families.Modes;
import org.gabidulin.cli.handlers.Mode;
import org.gabidulin.settings.values.Fields;
import picocli.CommandLine.Command;

/** {@code gabidulin syndrome}. */
@Command(
    name = "syndrome",
    description = "Print the syndrome of each word: n - k entries, all zero for a codeword.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footer = {"", "Example:", "  echo 1 2 4 9 | gabidulin syndrome --m 4 --k 2"})
public final class SyndromeCommand extends WordCommand {
  SyndromeCommand() {
    super("received", "codeword");
  }

  @Override
  Mode mode(Modes<?, ?, ?> modes, Fields line) {
    return modes.syndromes();
  }
}
