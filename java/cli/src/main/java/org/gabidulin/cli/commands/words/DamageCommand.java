package org.gabidulin.cli.commands.words;

import java.util.SplittableRandom;
import org.gabidulin.cli.families.Modes;
import org.gabidulin.cli.handlers.Mode;
import org.gabidulin.codes.batch.ErasureChannel;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Setting;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code gabidulin damage}. */
@Command(
    name = "damage",
    description = "Add a random error of a given rank to each word.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footer = {"", "Example:", "  echo 1 2 3 4 5 6 7 8 | gabidulin damage --m 8 --rank 2"})
public final class DamageCommand extends WordCommand {
  @Option(names = "--seed", paramLabel = "S", description = "The same seed gives the same errors.")
  void seed(long seed) {
    random = new SplittableRandom(seed);
  }

  private SplittableRandom random = new SplittableRandom();

  // These are no settings, since a line's fields of these names hold the erasures themselves.
  @Option(names = "--erasures", paramLabel = "G", description = "Drop G positions, at random.")
  private int missing;

  @Option(
      names = "--known-values",
      paramLabel = "R",
      description = "Add R values to the error, and tell them; prints JSON.")
  private int knownValues;

  @Option(
      names = "--known-locations",
      paramLabel = "G",
      description = "Add G locations to the error, and tell them; prints JSON.")
  private int knownLocations;

  DamageCommand() {
    super(
        "codeword",
        "received",
        Setting.of("rank", "T", "The rank of every error, exactly, beside any erasures."),
        Setting.of("lose", "L", "kk, mv: the dimensions to lose."),
        Setting.of("inject", "T", "kk, mv: the dimensions to add."));
  }

  @Override
  Mode mode(Modes<?, ?, ?> modes, Fields line) {
    return missing == 0 && knownValues == 0 && knownLocations == 0
        ? modes.damage(random)
        : modes.erasing(new ErasureChannel(missing, knownValues, knownLocations), random);
  }
}
