package org.gabidulin.cli.families;

import java.util.List;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cli.handlers.Handler;
import org.gabidulin.cli.handlers.LineHandler;
import org.gabidulin.cli.handlers.Mode;
import org.gabidulin.cli.options.Setting;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.subspace.OperatorChannel;

/**
 * A family whose words are lists of vectors, and whose damage is dimensions lost and added.
 *
 * @param <C> the type of its codes
 */
abstract class SubspaceFamily<C extends Code<Element, List<Element>> & Decoder<List<Element>, ?>>
    extends FiniteFamily<List<Element>, C> {
  SubspaceFamily(String name, String title, List<Setting> settings, Setting... more) {
    super(name, title, settings, more);
  }

  @Override
  public final int depth(boolean message) {
    return message ? 1 : 2;
  }

  @Override
  final List<List<Element>> word(C code, Fields line, String name) {
    return vectors(line, name, (FiniteField) code.field());
  }

  @Override
  public final Mode damage(RandomGenerator random) {
    return Mode.of(title, settings -> channel(settings, random), "lose", "inject");
  }

  private Handler channel(Fields settings, RandomGenerator random) {
    if (!settings.has("lose") && !settings.has("inject")) {
      throw new IllegalArgumentException("give --lose, --inject or both, for " + title);
    }
    int lost = settings.integer("lose", 0);
    int added = settings.integer("inject", 0);
    C code = anyCode(settings);
    return LineHandler.of(
        code,
        (line, results) -> {
          List<List<Element>> sent = word(code, line, "codeword");
          code.rank(sent); // Refuses vectors of another code.
          var received =
              OperatorChannel.transmit((FiniteField) code.field(), sent, lost, added, random);
          // An empty line would be no word at all to the next command.
          results.print(Json.of("received", received), received.isEmpty() ? "[]" : received);
        });
  }
}
