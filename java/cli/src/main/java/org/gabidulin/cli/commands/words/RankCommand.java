package org.gabidulin.cli.commands.words;

import java.util.List;
import java.util.function.BiConsumer;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.cli.decoders.SubspaceModes;
import org.gabidulin.cli.options.Family;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.cli.text.output.Results;
import picocli.CommandLine.Command;

/** {@code gabidulin rank}. */
@Command(
    name = "rank",
    description = "Print the rank of each word over GF(q).",
    abbreviateSynopsis = true,
    sortOptions = false,
    footer = {"", "Example:", "  echo 1 2 3 0 | gabidulin rank --m 4"})
public final class RankCommand extends WordCommand {
  @Override
  List<Mode> modes() {
    return List.of(
        SubspaceModes.rank(Family.KK),
        SubspaceModes.rank(Family.MV),
        new Mode(
            "rank",
            line -> true,
            WordHandler.SETTINGS,
            (settings, session) -> WordHandler.open(settings, wordName(), RankCommand::ranker)));
  }

  private static BiConsumer<List<Element>, Results> ranker(WordHandler.Space space) {
    Subfield subfield = Subfield.of(space.field());
    return (word, results) -> {
      int rank = subfield.rank(word);
      results.print(Json.of("rank", rank), rank);
    };
  }

  @Override
  String wordName() {
    return "received";
  }

  @Override
  String otherWordName() {
    return "codeword";
  }

  @Override
  Fields ownFlags() {
    return Fields.NONE;
  }

  @Override
  String[] settingNames() {
    return "format matrix basis".split(" ");
  }
}
