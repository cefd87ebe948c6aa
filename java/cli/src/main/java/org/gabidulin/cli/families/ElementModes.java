package org.gabidulin.cli.families;

import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cli.handlers.LineHandler;
import org.gabidulin.cli.handlers.Mode;
import org.gabidulin.cli.handlers.WordHandler;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.rank.WordRanks;
import org.gabidulin.settings.families.ElementFamily;
import org.gabidulin.settings.families.FiniteFamily;
import org.gabidulin.settings.values.Fields;

/**
 * The modes for words of at most m elements. To damage or rank one takes only the field, so those
 * commands serve packed words too.
 *
 * @param <C> the type of the codes
 */
class ElementModes<C extends Code<Element, Element> & Decoder<Element, ?>>
    extends Modes<Element, Element, C> {
  ElementModes(ElementFamily<C> family) {
    super(family);
  }

  @Override
  public Mode decoding(Fields line) {
    return line.flag("trace") || line.flag("error")
        ? byLine(title + " with --trace or --error", "trace", "error")
        : super.decoding(line);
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
                  ? FiniteFamily.gabidulin(settings).field()
                  : FiniteFamily.field(settings, settings.integer("m"));
          if (!free) {
            return WordHandler.ranks(field, FiniteFamily.length(settings, field));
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
      return FiniteFamily.gabidulin(settings);
    }
    FiniteField field = FiniteFamily.field(settings, settings.integer("m"));
    return GabidulinCode.of(field, FiniteFamily.length(settings, field), 1);
  }
}
