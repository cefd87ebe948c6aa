package org.gabidulin.cli.commands.words;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cli.options.Codes;
import org.gabidulin.cli.options.Settings;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.codes.internal.Checks;

/** Answers words one by one, knowing no more of their code than its field and its length. */
final class WordHandler extends BatchHandler {
  /** A twisted code's words are like any others. */
  static final Set<String> SETTINGS = Settings.plus(Codes.GABIDULIN, "eta", "twist", "format");

  /** The field and the length of a code's words. */
  record Space(FiniteField field, int n) {}

  private final BiConsumer<List<Element>, Results> action;

  private WordHandler(Space space, String name, BiConsumer<List<Element>, Results> action) {
    super(space.field, name, space.n, space.n, 1);
    this.action = action;
  }

  /** Takes the JSON field of a word, and what makes the action on each word of a space. */
  static WordHandler open(
      Fields settings, String name, Function<Space, BiConsumer<List<Element>, Results>> actions) {
    FiniteField field =
        settings.has("k") ? Codes.gabidulin(settings).field() : Codes.field(settings);
    var space = new Space(field, Codes.length(settings, field));
    Checks.sizes(field.degree(), space.n, 1);
    return new WordHandler(space, name, actions.apply(space));
  }

  @Override
  void answer(ByteBuffer batch, Results results) {
    List<List<Element>> words =
        IntStream.range(0, batch.limit() / itemBytes).mapToObj(i -> item(batch, i)).toList();
    words.forEach(word -> action.accept(word, results));
  }
}
