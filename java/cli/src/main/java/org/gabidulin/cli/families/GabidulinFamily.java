package org.gabidulin.cli.families;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.notation.Polynomials;
import org.gabidulin.cli.handlers.BatchCode;
import org.gabidulin.cli.handlers.ErasedDecoder;
import org.gabidulin.cli.handlers.Eraser;
import org.gabidulin.cli.handlers.ErrorDecoder;
import org.gabidulin.cli.handlers.Handler;
import org.gabidulin.cli.handlers.LineHandler;
import org.gabidulin.cli.handlers.ListHandler;
import org.gabidulin.cli.handlers.Mode;
import org.gabidulin.cli.handlers.PlainDecoder;
import org.gabidulin.cli.handlers.PlainEncoder;
import org.gabidulin.cli.handlers.WordHandler;
import org.gabidulin.cli.options.EngineOptions;
import org.gabidulin.cli.options.Settings;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.cli.text.output.GaoTrace;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.BatchOptions;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.batch.PairDecoder;
import org.gabidulin.codes.erasure.ErasureDecoder;
import org.gabidulin.codes.erasure.Erasures;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gao.GaoDecoder;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.internal.family.PairCoder;
import org.gabidulin.sim.Experiment;
import org.gabidulin.sim.PairWorkload;
import org.gabidulin.sim.Timed;
import org.gabidulin.sim.WordExperiment;
import org.gabidulin.codes.batch.ErasureChannel;

/** Plain Gabidulin codes, which alone have engines, erasures and lists. */
final class GabidulinFamily extends ElementFamily<GabidulinCode> {
  private static final int LARGE_BATCH = 1 << 16;
  static final Set<String> BATCHES = Settings.plus(EngineOptions.NAMES, "format");

  /** Made once, since every line asks for its mode. */
  private static final Set<String> RANKED_BATCHES = Settings.plus(BATCHES, "ranks");

  GabidulinFamily() {
    super("a plain Gabidulin code");
  }

  @Override
  public GabidulinCode code(Fields settings) {
    return gabidulin(settings);
  }

  @Override
  public Mode encoding() {
    return new Mode(
        "encoding with a Gabidulin code",
        BATCHES,
        (settings, session) -> new PlainEncoder(BatchCode.of(code(settings)), settings));
  }

  @Override
  public Mode decoding(Fields line) {
    if (line.flag("closest") || line.has("radius")) {
      return new Mode(
          ListHandler.NAME,
          Set.of("closest", "radius", "budget", "stream", "trace"),
          (settings, session) -> new ListHandler(code(settings), settings, session));
    }
    if (line.has("knownValues") || line.has("knownLocations") || line.hasMissingEntry("received")) {
      return line.flag("trace")
          ? Mode.of(
              "erasure decoding with --trace, which runs on the reference engine",
              settings -> tracedErasures(code(settings)),
              "knownValues",
              "knownLocations",
              "trace")
          : Mode.of(
              "erasure decoding, which runs by interpolation",
              this::erasures,
              "knownValues",
              "knownLocations",
              "engine",
              "isa",
              "symbolsPerBeat");
    }
    if (asksForGao(line)) {
      return Mode.of(
          "Gao's algorithm, which runs on the reference engine",
          settings -> gao(code(settings)),
          "trace",
          "algorithm",
          "error");
    }
    if (line.flag("trace")) {
      return Mode.of(
          "--trace, which runs on the reference engine",
          settings -> traced(code(settings)),
          "trace",
          "error");
    }
    if (line.flag("syndrome") || line.flag("error")) {
      return new Mode(
          "finding the errors of a Gabidulin code",
          Settings.plus(BATCHES, "ranks", "syndrome", "error"),
          (settings, session) -> new ErrorDecoder(BatchCode.of(code(settings)), settings, session));
    }
    return new Mode(
        "unique decoding of a Gabidulin code",
        RANKED_BATCHES,
        (settings, session) -> new PlainDecoder(BatchCode.of(code(settings)), settings, session));
  }

  @Override
  public Mode erasing(ErasureChannel channel, SplittableRandom random) {
    return Mode.of(
        "damage with erasures",
        settings -> new Eraser(anyCode(settings), settings, channel, random),
        "rank");
  }

  @Override
  public Mode syndromes() {
    return mode(WordHandler::syndromes, "format");
  }

  private Handler traced(GabidulinCode code) {
    return LineHandler.<Element, Element>decoding(
        code, (line, observer) -> code.decode(word(code, line, "received"), observer));
  }

  private Handler gao(GabidulinCode code) {
    GaoDecoder<Element> decoder = GaoDecoder.of(code);
    return LineHandler.answering(
        code,
        Engine.REFERENCE,
        (line, results) -> {
          List<Element> word = word(code, line, "received");
          return line.flag("trace") ? GaoTrace.run(decoder, word, results) : decoder.decode(word);
        });
  }

  private static Handler tracedErasures(GabidulinCode code) {
    ErasureDecoder<Element> decoder = ErasureDecoder.of(code);
    return LineHandler.<Element, Element>decoding(
        code,
        (line, observer) -> {
          Erased read = Erased.of(line, code.field());
          return decoder.decode(read.word, read.known, observer);
        });
  }

  private Handler erasures(Fields settings) {
    GabidulinCode code = code(settings);
    return code.field().characteristic() == 2
        ? new ErasedDecoder(code, settings, () -> erasuresByLine(code, settings))
        : erasuresByLine(code, settings);
  }

  private static Handler erasuresByLine(GabidulinCode code, Fields settings) {
    PairCoder coder = EngineOptions.pairCoder(code, settings);
    return LineHandler.decoding(
        code,
        coder,
        line -> {
          Erased read = Erased.of(line, code.field());
          Erasures<Element> known = read.known;
          Checks.elements("the word", read.word, code.n(), code.field());
          Checks.erasures(
              code.field(), code.n(), known.missing(), known.knownValues(), known.knownLocations());
          return coder.decode(
              read.word, known.missing(), known.knownValues(), known.knownLocations());
        });
  }

  /** A line's word, with zeros at its missing positions, and its erasures. */
  private record Erased(List<Element> word, Erasures<Element> known) {
    static Erased of(Fields line, FiniteField field) {
      List<Optional<Element>> word = line.elementsOrMissing("received", field);
      return new Erased(
          word.stream().map(entry -> entry.orElse(field.zero())).toList(),
          new Erasures<>(
              IntStream.range(0, word.size()).filter(i -> word.get(i).isEmpty()).boxed().toList(),
              line.has("knownValues") ? line.elements("knownValues", field) : List.of(),
              line.has("knownLocations") ? line.rows("knownLocations", field) : List.of()));
    }
  }

  @Override
  Facts facts(GabidulinCode code) {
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
    try (var decoder = BatchDecoder.open(code, EngineOptions.batchOptions(settings))) {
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
      allow(settings, ListHandler.NAME, Set.of("erasures", "closest", "radius", "budget"));
      return WordExperiment.lists(
          code(settings), erasures, ListHandler.radius(settings), ListHandler.budget(settings));
    }
    int known = settings.integer("knownValues", 0);
    if (known != 0) {
      allow(settings, "decoding with known values", Set.of("erasures", "knownValues"));
      return WordExperiment.withKnownValues(code(settings), erasures, known);
    }
    GabidulinCode code = onlyCode(settings, "erasures", "knownValues", "engine", "isa");
    return WordExperiment.plain(code, erasures, EngineOptions.batchOptions(settings));
  }

  @Override
  public Timed timed(Fields settings) {
    boolean erased = settings.has("erasures") || settings.has("knownValues");
    GabidulinCode code =
        Benches.code(this, settings, "rank", "erasures", "knownValues", "ownPoints");
    BatchOptions options = EngineOptions.batchOptions(settings);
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
}
