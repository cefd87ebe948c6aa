package org.gabidulin.settings.families;

import java.util.List;
import java.util.Set;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.codes.interleaved.InterleavedCode;
import org.gabidulin.codes.interleaved.Shared;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Setting;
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
  public List<List<Element>> message(InterleavedCode code, Fields line) {
    return word(code, line, "message");
  }

  @Override
  public List<List<Element>> word(InterleavedCode code, Fields line, String name) {
    return FiniteFamily.vectors(line, name, code.field());
  }

  @Override
  int reach(InterleavedCode code) {
    return code.reach();
  }

  @Override
  public Facts facts(InterleavedCode code) {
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
        EngineSettings.batchOptions(settings));
  }

  @Override
  public Set<String> decoderSettings() {
    return Set.of("trace");
  }

  @Override
  public LineDecoder<List<Element>> lineDecoder(InterleavedCode code, Fields given) {
    return this.<Element>tracing(code, code, code::decode);
  }
}
