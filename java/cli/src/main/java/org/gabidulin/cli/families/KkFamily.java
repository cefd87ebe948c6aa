package org.gabidulin.cli.families;

import java.util.List;
import java.util.function.Consumer;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.cli.handlers.LineHandler;
import org.gabidulin.cli.handlers.Mode;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.interpolation.Step;
import org.gabidulin.codes.subspace.KkCode;
import org.gabidulin.sim.Experiment;
import org.gabidulin.sim.WordExperiment;

/** {@code --family kk}. */
final class KkFamily extends SubspaceFamily<KkCode> {
  KkFamily() {
    super("kk", "a KK code", SETTINGS);
  }

  @Override
  public KkCode code(Fields settings) {
    return KkCode.of(gabidulin(settings));
  }

  @Override
  public Mode decoding(Fields first) {
    return mode(
        code ->
            LineHandler.<Element, Element>decoding(
                code, (line, observer) -> decode(code, line, observer)),
        "trace");
  }

  private DecodeResult<Element> decode(KkCode code, Fields line, Consumer<Step<Element>> observer) {
    List<List<Element>> pairs = word(code, line, "received");
    return line.flag("trace") ? code.decode(pairs, observer) : code.decode(pairs);
  }

  @Override
  Facts facts(KkCode code) {
    return madeOf(code.base())
        .with("systematic", code.base().isSystematic())
        .with("distance", 2 * code.base().distance())
        .with("radius", code.radius());
  }

  @Override
  public Experiment experiment(Fields settings) {
    return WordExperiment.kk(onlyCode(settings, "erasures"), settings.integer("erasures", 0));
  }
}
