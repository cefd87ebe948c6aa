package org.gabidulin.settings.families;

import java.util.Set;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.twisted.TwistedCode;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Setting;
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
  public Facts facts(TwistedCode code) {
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
        EngineSettings.batchOptions(settings));
  }

  @Override
  public Set<String> decoderSettings() {
    return Set.of("trace");
  }

  @Override
  public LineDecoder<Element> lineDecoder(TwistedCode code, Fields given) {
    return this.<Element>tracing(code, code, code::decode);
  }
}
