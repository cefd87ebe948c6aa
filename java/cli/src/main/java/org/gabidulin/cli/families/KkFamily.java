package org.gabidulin.cli.families;

import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.cli.handlers.Handler;
import org.gabidulin.cli.handlers.LineHandler;
import org.gabidulin.cli.handlers.Mode;
import org.gabidulin.cli.options.EngineOptions;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.codes.batch.PairDecoder;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.internal.family.PairCoder;
import org.gabidulin.codes.subspace.KkCode;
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
  public Mode decoding(Fields first) {
    if (first.flag("trace")) {
      return Mode.of(
          "--trace, which runs on the reference engine",
          settings -> {
            KkCode code = code(settings);
            return LineHandler.<Element, Element>decoding(
                code, (line, observer) -> code.decode(word(code, line, "received"), observer));
          },
          "trace");
    }
    return Mode.of(title, this::decoder, "engine", "isa");
  }

  private Handler decoder(Fields settings) {
    KkCode code = code(settings);
    PairCoder coder = EngineOptions.pairCoder(code.base(), settings);
    return LineHandler.decoding(
        code,
        coder,
        line -> {
          List<List<Element>> pairs = word(code, line, "received");
          Checks.vectors(code.field(), pairs, 2);
          return coder.decodeSubspace(pairs);
        });
  }

  @Override
  public Timed timed(Fields settings) {
    KkCode code = Benches.code(this, settings, "lose", "inject");
    int lost = settings.integer("lose", 0);
    int added = settings.integer("inject", code.radius() - lost);
    if (added > Byte.MAX_VALUE && !settings.has("inject")) {
      return super.timed(settings); // A batch has a byte for each rank.
    }
    PairDecoder decoder = PairDecoder.open(code.base(), EngineOptions.batchOptions(settings));
    return PairWorkload.subspaces(code, decoder, Benches.words(decoder, settings), lost, added);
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
