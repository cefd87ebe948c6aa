package org.gabidulin.cli.commands.words;

import java.util.List;
import org.gabidulin.cli.cyclotomic.CyclotomicModes;
import org.gabidulin.cli.decoders.GabidulinModes;
import org.gabidulin.cli.decoders.SubspaceModes;
import org.gabidulin.cli.decoders.TwistedModes;
import org.gabidulin.cli.options.EngineOptions;
import org.gabidulin.cli.text.input.Fields;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gabidulin decode}. */
@Command(
    name = "decode",
    description = "Correct received words, and print their messages.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footer = {"", "Example:", "  echo 0 15 18 | gabidulin decode --q 3 --m 3 --k 1"})
public final class DecodeCommand extends WordCommand {
  @Mixin private EngineOptions engine = new EngineOptions();

  @Option(names = "--trace", description = "Print every step's Gamma, Delta and rows.")
  private boolean trace;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "The reference engine's route: interpolation (default) or gao.")
  private @Nullable String algorithm;

  @Option(names = "--closest", description = "Find all the closest codewords, however far.")
  private boolean closest;

  @Option(names = "--radius", paramLabel = "R", description = "List the codewords within rank R.")
  private @Nullable String radius;

  @Option(
      names = "--budget",
      paramLabel = "ROWS",
      description = "The most rows that a search may try for a word. Default: 2^26.")
  private @Nullable String budget;

  @Option(
      names = "--stream",
      description = "Print a list's messages as they are found, one a line.")
  private boolean stream;

  @Option(
      names = "--ranks",
      paramLabel = "FILE",
      description = "With --format raw: gets each error's rank as a byte, 255 if undecodable.")
  private @Nullable String ranks;

  @Override
  List<Mode> modes() {
    return List.of(
        CyclotomicModes.DECODE,
        SubspaceModes.KK_DECODE,
        SubspaceModes.MV_DECODE,
        TwistedModes.DECODE,
        GabidulinModes.LISTS,
        GabidulinModes.ERASURES,
        GabidulinModes.GAO,
        GabidulinModes.TRACE,
        // Plain codes come last.
        PlainDecoder.MODE);
  }

  @Override
  String wordName() {
    return "received";
  }

  @Override
  Fields ownFlags() {
    return engine
        .fields()
        .with("trace", trace ? true : null)
        .with("algorithm", algorithm)
        .with("closest", closest ? true : null)
        .with("radius", radius)
        .with("budget", budget)
        .with("stream", stream ? true : null)
        .with("ranks", ranks);
  }

  @Override
  String[] settingNames() {
    return "format matrix basis engine isa threads trace algorithm closest radius budget stream ranks"
        .split(" ");
  }
}
