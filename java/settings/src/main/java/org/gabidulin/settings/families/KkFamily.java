package org.gabidulin.settings.families;

import org.gabidulin.algebra.field.Element;
import org.gabidulin.codes.batch.PairDecoder;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.subspace.KkCode;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.sim.Experiment;
import org.gabidulin.sim.PairWorkload;
import org.gabidulin.sim.Timed;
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
  public Timed timed(Fields settings) {
    KkCode code = Benches.code(this, settings, "lose", "inject");
    int lost = settings.integer("lose", 0);
    int added = settings.integer("inject", code.radius() - lost);
    if (added > PackedWords.MOST_RANK && !settings.has("inject")) {
      return Timed.oneByOne(code, code, settings.integer("batch", 1));
    }
    PairDecoder decoder = PairDecoder.open(code.base(), EngineSettings.batchOptions(settings));
    return PairWorkload.subspaces(code, decoder, Benches.words(decoder, settings), lost, added);
  }

  @Override
  public Facts facts(KkCode code) {
    return madeOf(code.base())
        .with("systematic", code.base().isSystematic())
        .with("distance", 2 * code.base().distance())
        .with("radius", code.radius());
  }

  @Override
  public Experiment experiment(Fields settings) {
    return WordExperiment.kk(
        onlyCode(settings, "erasures", "engine", "isa"),
        settings.integer("erasures", 0),
        EngineSettings.batchOptions(settings));
  }

  @Override
  public LineDecoder<Element> lineDecoder(KkCode code, Fields given) {
    return this.<Element>tracing(code, code, code::decode);
  }
}
