package org.gabidulin.cli.families;

import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.cli.handlers.LineHandler;
import org.gabidulin.cli.handlers.Mode;
import org.gabidulin.cli.options.EngineOptions;
import org.gabidulin.cli.options.Setting;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.codes.interleaved.InterleavedCode;
import org.gabidulin.codes.interleaved.Shared;
import org.gabidulin.sim.Experiment;
import org.gabidulin.sim.WordExperiment;

/** {@code --family interleaved}: a message or a word is a list of {@code --order} lists. */
final class InterleavedFamily extends Family<List<Element>, List<Element>, InterleavedCode> {
  InterleavedFamily() {
    super(
        "interleaved",
        "an interleaved code",
        FiniteFamily.SETTINGS,
        Setting.of("order", "U", "interleaved: the number of words that are sent together."),
        Setting.of(
            "shared", "WHAT", "interleaved: the errors share locations (default) or values."));
  }

  @Override
  public int depth(boolean message) {
    return 2;
  }

  @Override
  public InterleavedCode code(Fields settings) {
    return InterleavedCode.of(
        FiniteFamily.gabidulin(settings),
        settings.integer("order"),
        settings.choice("shared", Shared.LOCATIONS));
  }

  @Override
  List<List<Element>> message(InterleavedCode code, Fields line) {
    return word(code, line, "message");
  }

  @Override
  List<List<Element>> word(InterleavedCode code, Fields line, String name) {
    return FiniteFamily.vectors(line, name, code.field());
  }

  @Override
  public Mode encoding() {
    return encodingInBatches();
  }

  @Override
  public Mode decoding(Fields first) {
    return first.flag("trace")
        ? traced(
            code ->
                LineHandler.<Element, List<Element>>decoding(
                    code, (line, observer) -> code.decode(received(code, line), observer)))
        : decodingInBatches();
  }

  @Override
  int reach(InterleavedCode code) {
    return code.reach();
  }

  @Override
  Facts facts(InterleavedCode code) {
    return FiniteFamily.madeOf(name, code.base())
        .with("systematic", code.base().isSystematic())
        .with("order", code.order())
        .with("shared", code.shared())
        .with("distance", code.base().distance())
        .with("radius", code.radius())
        .with("reach", code.reach());
  }

  @Override
  public Experiment experiment(Fields settings) {
    return WordExperiment.interleaved(
        onlyCode(settings, "erasures", "engine", "isa"),
        settings.integer("erasures", 0),
        EngineOptions.batchOptions(settings));
  }
}
