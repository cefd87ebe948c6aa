package org.gabidulin.settings.families;

import java.math.BigDecimal;
import java.util.Set;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.notation.Polynomials;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.BatchOptions;
import org.gabidulin.codes.batch.PairDecoder;
import org.gabidulin.codes.erasure.ErasureDecoder;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gao.GaoDecoder;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.sim.Experiment;
import org.gabidulin.sim.PairWorkload;
import org.gabidulin.sim.Timed;
import org.gabidulin.sim.WordExperiment;

/** Plain Gabidulin codes, which alone have engines, erasures and lists. */
public final class GabidulinFamily extends ElementFamily<GabidulinCode> {
  private static final int LARGE_BATCH = 1 << 16;

  GabidulinFamily() {
    super("a plain Gabidulin code");
  }

  @Override
  public GabidulinCode code(Fields settings) {
    return gabidulin(settings);
  }

  @Override
  public Facts facts(GabidulinCode code) {
    FiniteField field = code.field();
    String whose = field.hasConwayModulus() ? " (Conway's)" : "";
    BigDecimal miscorrection = code.miscorrection().round(Facts.SHOWN_DIGITS);
    return new Facts(field, code.points())
        .json("q", q(field))
        .json("m", field.degree())
        .json("modulus", modulus(field))
        .text("field", "GF(" + field.q() + "^" + field.degree() + ")")
        .text("modulus", modulus(field) + " = " + Polynomials.modulus(field) + whose)
        .with("n", code.n())
        .with("k", code.k())
        .with("s", code.s())
        .with("systematic", code.isSystematic())
        .with("points", code.points())
        .with("distance", code.distance())
        .with("radius", code.radius())
        .json("rate", (double) code.k() / code.n())
        .text("rate", new BigDecimal(code.k()).divide(new BigDecimal(code.n()), Facts.SHOWN_DIGITS))
        .json("miscorrection", miscorrection)
        .text("miscorrection", miscorrection + " of random words decode");
  }

  @Override
  public Facts info(Fields settings) {
    GabidulinCode code = onlyCode(settings, "engine", "isa", "threads", "matrices");
    Facts facts = facts(code);
    try (var decoder = BatchDecoder.open(code, EngineSettings.batchOptions(settings))) {
      facts
          .json("engine", decoder.engine(LARGE_BATCH))
          .json("isa", decoder.isa(LARGE_BATCH))
          .text("engine", decoder.engine(LARGE_BATCH) + " on " + decoder.isa(LARGE_BATCH))
          .text("for one word", decoder.engine(1) + " on " + decoder.isa(1));
    }
    return settings.flag("matrices")
        ? facts.matrices(code.generatorMatrix(), code.parityCheckMatrix())
        : facts;
  }

  @Override
  public Experiment experiment(Fields settings) {
    int erasures = settings.integer("erasures", 0);
    if (settings.flag("closest") || settings.has("radius")) {
      allow(settings, ListSettings.NAME, Set.of("erasures", "closest", "radius", "budget"));
      return WordExperiment.lists(
          code(settings), erasures, ListSettings.radius(settings), ListSettings.budget(settings));
    }
    int known = settings.integer("knownValues", 0);
    if (known != 0) {
      allow(settings, "decoding with known values", Set.of("erasures", "knownValues"));
      return WordExperiment.withKnownValues(code(settings), erasures, known);
    }
    GabidulinCode code = onlyCode(settings, "erasures", "knownValues", "engine", "isa");
    return WordExperiment.plain(code, erasures, EngineSettings.batchOptions(settings));
  }

  @Override
  public Timed timed(Fields settings) {
    boolean erased = settings.has("erasures") || settings.has("knownValues");
    GabidulinCode code =
        Benches.code(this, settings, "rank", "erasures", "knownValues", "ownPoints");
    BatchOptions options = EngineSettings.batchOptions(settings);
    int missing = settings.integer("erasures", 0);
    int known = settings.integer("knownValues", 0);
    int rank = settings.integer("rank", (code.n() - code.k() - missing - known) / 2);
    if (!erased && !settings.flag("ownPoints")) {
      BatchDecoder decoder = BatchDecoder.open(code, options);
      return Timed.batch(code, decoder, Benches.words(decoder, settings), rank);
    }
    if (erased && settings.flag("ownPoints")) {
      throw new IllegalArgumentException(
          "--own-points does not go with --erasures or --known-values");
    }
    PairDecoder decoder = PairDecoder.open(code, options);
    int words = Benches.words(decoder, settings);
    return erased
        ? PairWorkload.erasures(code, decoder, words, missing, known, rank)
        : PairWorkload.ownPoints(code, decoder, words, rank);
  }

  @Override
  public Set<String> decoderSettings() {
    return Set.of("algorithm", "trace", "knownValues", "knownLocations");
  }

  @Override
  public LineDecoder<Element> lineDecoder(GabidulinCode code, Fields given) {
    if (asksForGao(given)) {
      GaoDecoder<Element> gao = GaoDecoder.of(code);
      return (line, observer) -> {
        Erased.refuseForGao(line);
        return gao.decode(received(code, line), observer::accept);
      };
    }
    ErasureDecoder<Element> decoder = ErasureDecoder.of(code);
    LineDecoder<Element> whole = this.<Element>tracing(code, code, code::decode);
    return (line, observer) -> {
      if (!Erased.isAnyIn(line)) {
        return whole.decode(line, observer);
      }
      Erased<Element> read = Erased.of(line, code.field());
      return decoder.decode(read.word(), read.known(), observer::accept);
    };
  }
}
