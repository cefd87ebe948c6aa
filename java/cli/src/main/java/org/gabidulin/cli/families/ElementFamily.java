package org.gabidulin.cli.families;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cli.handlers.LineHandler;
import org.gabidulin.cli.handlers.Mode;
import org.gabidulin.cli.handlers.WordHandler;
import org.gabidulin.cli.options.Setting;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.rank.WordRanks;

/**
 * A family whose words are at most m elements. To damage or rank one takes only the field, so those
 * commands serve packed words too.
 *
 * @param <C> the type of its codes
 */
abstract class ElementFamily<C extends Code<Element, Element> & Decoder<Element, ?>>
    extends FiniteFamily<Element, C> {
  ElementFamily(String title, Setting... more) {
    super("gabidulin", title, SETTINGS, more);
  }

  @Override
  final List<Element> word(C code, Fields line, String field) {
    return line.elements(field, (FiniteField) code.field());
  }

  /** Flags that name a whole code are checked here, before anybody types a word. */
  @Override
  public final int length(Fields flags) {
    return flags.has("m") && flags.has("k") ? gabidulin(flags).n() : super.length(flags);
  }

  @Override
  public final Mode damage(RandomGenerator random) {
    return Mode.of(
        "damage",
        settings -> {
          GabidulinCode code = words(settings);
          int rank = settings.integer("rank");
          if (rank < 0 || rank > code.n()) {
            throw new IllegalArgumentException(
                "the rank must be from 0 to n = %s, but is %s".formatted(code.n(), rank));
          }
          return WordHandler.damage(code.field(), code.n(), rank, random);
        },
        "rank",
        "format");
  }

  /** Words may have any length, unless the settings state one or the words are packed. */
  @Override
  public final Mode rank() {
    return Mode.of(
        "rank",
        settings -> {
          boolean free =
              !settings.is("format", "raw")
                  && Stream.of("n", "k", "points").noneMatch(settings::has);
          FiniteField field =
              settings.has("k")
                  ? gabidulin(settings).field()
                  : field(settings, settings.integer("m"));
          if (!free) {
            return WordHandler.ranks(field, length(settings, field));
          }
          var metric = new WordRanks(field);
          return new LineHandler(
              field,
              (line, results) -> results.rank(metric.rank(line.elements("received", field))));
        },
        "format");
  }

  /** Returns a plain code with the same words, whether or not the settings have a dimension. */
  private static GabidulinCode words(Fields settings) {
    if (settings.has("k")) {
      return gabidulin(settings);
    }
    FiniteField field = field(settings, settings.integer("m"));
    return GabidulinCode.of(field, length(settings, field), 1);
  }
}
