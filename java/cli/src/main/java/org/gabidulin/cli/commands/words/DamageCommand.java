package org.gabidulin.cli.commands.words;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.cli.decoders.SubspaceModes;
import org.gabidulin.cli.options.Family;
import org.gabidulin.cli.options.Settings;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.codes.gabidulin.RankErrors;
import org.jspecify.annotations.Nullable;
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
  @Option(names = "--rank", paramLabel = "T", description = "The rank of every error, exactly.")
  private @Nullable String rank;

  @Option(names = "--lose", paramLabel = "L", description = "kk, mv: the dimensions to lose.")
  private @Nullable String lose;

  @Option(names = "--inject", paramLabel = "T", description = "kk, mv: the dimensions to add.")
  private @Nullable String inject;

  @Option(names = "--seed", paramLabel = "S", description = "The same seed gives the same errors.")
  private @Nullable Long seed;

  @Override
  List<Mode> modes() {
    var random = seed == null ? new SplittableRandom() : new SplittableRandom(seed);
    return List.of(
        SubspaceModes.damage(Family.KK, random),
        SubspaceModes.damage(Family.MV, random),
        new Mode(
            "damage",
            line -> true,
            Settings.plus(WordHandler.SETTINGS, "rank"),
            (settings, session) ->
                WordHandler.open(
                    settings,
                    wordName(),
                    space -> damage(space, settings.integer("rank"), random))));
  }

  private static BiConsumer<List<Element>, Results> damage(
      WordHandler.Space space, int rank, RandomGenerator random) {
    if (rank < 0 || rank > space.n()) {
      throw new IllegalArgumentException(
          "the rank must be from 0 to n = %s, but is %s".formatted(space.n(), rank));
    }
    return (word, results) -> {
      List<Element> error = RankErrors.random(space.field(), space.n(), rank, random);
      results.word("received", Matrices.add(space.field(), word, error));
    };
  }

  @Override
  String wordName() {
    return "codeword";
  }

  @Override
  String otherWordName() {
    return "received";
  }

  @Override
  Fields ownFlags() {
    return Fields.NONE.with("rank", rank).with("lose", lose).with("inject", inject);
  }

  @Override
  String[] settingNames() {
    return "format matrix basis rank lose inject".split(" ");
  }
}
