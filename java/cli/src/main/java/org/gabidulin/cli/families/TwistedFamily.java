package org.gabidulin.cli.families;

import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.cli.handlers.LineHandler;
import org.gabidulin.cli.handlers.Mode;
import org.gabidulin.cli.options.EngineOptions;
import org.gabidulin.cli.options.Setting;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.twisted.TwistedCode;
import org.gabidulin.sim.Experiment;
import org.gabidulin.sim.WordExperiment;

/** Twisted codes: those with {@code --eta} or {@code --twist}. */
final class TwistedFamily extends ElementFamily<TwistedCode> {
  TwistedFamily() {
    super(
        "a twisted code",
        Setting.of("eta", "ELEMENT", "A twisted code's eta."),
        Setting.of("twist", "R", "A twisted code's r. Default: 0."));
  }

  @Override
  boolean serves(Fields fields) {
    boolean eta = fields.has("eta") && !fields.is("eta", "0") && !fields.is("eta", "0x0");
    return eta || (fields.has("twist") && !fields.is("twist", "0"));
  }

  @Override
  public TwistedCode code(Fields settings) {
    GabidulinCode base = gabidulin(settings);
    Element eta = settings.has("eta") ? settings.element("eta", base.field()) : base.field().zero();
    return TwistedCode.of(base, eta, settings.integer("twist", 0));
  }

  @Override
  public Mode encoding() {
    return encodingInBatches();
  }

  @Override
  public Mode decoding(Fields first) {
    if (!first.flag("trace") && !first.flag("error")) {
      return decodingInBatches();
    }
    return Mode.of(
        title + " with --trace or --error",
        settings -> {
          TwistedCode code = code(settings);
          return LineHandler.<Element, Element>decoding(
              code,
              (line, observer) ->
                  asksForModel(line)
                      ? code.decode(received(code, line), observer)
                      : code.decode(received(code, line)));
        },
        "trace",
        "error");
  }

  @Override
  List<Element> received(TwistedCode code, Fields line) {
    return LineHandler.wholeWord(line, code.field(), title);
  }

  @Override
  Facts facts(TwistedCode code) {
    return madeOf(code.base())
        .with("eta", code.eta())
        .with("twist", code.twist())
        .with("distance", code.base().distance())
        .with("radius", code.radius());
  }

  @Override
  public Experiment experiment(Fields settings) {
    return WordExperiment.twisted(
        onlyCode(settings, "erasures", "engine", "isa"),
        settings.integer("erasures", 0),
        EngineOptions.batchOptions(settings));
  }
}
