package org.gabidulin.cli.families;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.handlers.BatchCode;
import org.gabidulin.cli.handlers.ErrorAnswers;
import org.gabidulin.cli.handlers.ErrorDecoder;
import org.gabidulin.cli.handlers.Handler;
import org.gabidulin.cli.handlers.LineHandler;
import org.gabidulin.cli.handlers.Mode;
import org.gabidulin.cli.handlers.PlainDecoder;
import org.gabidulin.cli.handlers.PlainEncoder;
import org.gabidulin.cli.options.EngineOptions;
import org.gabidulin.cli.options.Settings;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.codes.augmented.AugmentedCode;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.engine.PairRequest;
import org.gabidulin.codes.interpolation.Step;
import org.gabidulin.codes.syndrome.Syndromes;
import org.gabidulin.sim.Experiment;
import org.gabidulin.sim.PairWorkload;
import org.gabidulin.sim.Timed;
import org.gabidulin.sim.WordExperiment;

/**
 * {@code --family augmented}: {@code n} is the whole length, and the points, which may be
 * dependent, are its first.
 */
final class AugmentedFamily extends FiniteFamily<Element, AugmentedCode> {
  AugmentedFamily() {
    super("augmented", "an augmented code", SETTINGS);
  }

  @Override
  public AugmentedCode code(Fields settings) {
    if (!settings.has("points")) {
      int m = settings.integer("m");
      int n = settings.integer("n", m);
      return AugmentedCode.of(gabidulin(settings.with("n", Math.min(n, m))), n);
    }
    FiniteField field = field(settings, settings.integer("m"));
    var points = new ArrayList<>(settings.elements("points", field));
    int n = settings.integer("n", points.size());
    if (n < points.size() || n > PairRequest.MOST_ENTRIES) {
      throw new IllegalArgumentException(
          "n must be from the number of points, %s, to %s, but is %s"
              .formatted(points.size(), PairRequest.MOST_ENTRIES, n));
    }
    points.addAll(Collections.nCopies(n - points.size(), field.zero()));
    return AugmentedCode.extended(field, points, settings.integer("k"))
        .withS(settings.integer("s", 1))
        .withSystematic(settings.flag("systematic"));
  }

  /**
   * Opens an engine in constant time where it can promise that. The command line keeps no secret,
   * so only {@code --constant-time} insists.
   */
  private static <T> T evenly(Fields settings, Function<Fields, T> opener) {
    try {
      return opener.apply(settings);
    } catch (IllegalArgumentException refusal) {
      if (settings.flag("constantTime")) {
        throw refusal;
      }
      return opener.apply(settings.with("variableTime", "true"));
    }
  }

  @Override
  List<Element> word(AugmentedCode code, Fields line, String name) {
    return line.elements(name, code.field());
  }

  @Override
  public Mode encoding() {
    return new Mode(
        "encoding with " + title,
        GabidulinFamily.BATCHES,
        (settings, session) ->
            fitsBatches(settings)
                ? evenly(settings, given -> new PlainEncoder(BatchCode.of(code(given)), given))
                : encodeByLine(settings, session));
  }

  private Handler encodeByLine(Fields settings, Session session) {
    allow(settings, title + " whose reach is above 254", List.of("matrix", "basis"));
    return super.encoding().opener().apply(settings, session);
  }

  /** A batch has a byte for each rank, so a code of a higher reach goes word by word. */
  private boolean fitsBatches(Fields settings) {
    int k = settings.integer("k", 1);
    return Math.min(settings.integer("m", 0) - k, (settings.integer("n", 0) - k) / 2)
            <= PackedWords.MOST_RANK
        || code(settings).reach() <= PackedWords.MOST_RANK;
  }

  @Override
  public Timed timed(Fields settings) {
    if (!fitsBatches(settings)) {
      AugmentedCode code = onlyCode(settings, "batch");
      return Timed.oneByOne(code, code, settings.integer("batch", 1));
    }
    AugmentedCode code = Benches.code(this, settings, "rank");
    BatchDecoder decoder =
        evenly(settings, given -> BatchDecoder.open(code, EngineOptions.batchOptions(given)));
    return PairWorkload.augmented(
        code, decoder, Benches.words(decoder, settings), settings.integer("rank", code.reach()));
  }

  @Override
  public Mode decoding(Fields first) {
    if (first.flag("trace") || first.hasMissingEntry("received") || !fitsBatches(first)) {
      return onTheReferenceModel(first);
    }
    boolean errors = first.flag("syndrome") || first.flag("error");
    return new Mode(
        "decoding " + title,
        Settings.plus(GabidulinFamily.BATCHES, "ranks", "syndrome", "error"),
        (settings, session) ->
            AugmentedFamily.<Handler>evenly(
                settings,
                given ->
                    errors
                        ? new ErrorDecoder(BatchCode.of(code(given)), given, session)
                        : new PlainDecoder(BatchCode.of(code(given)), given, session)));
  }

  private Mode onTheReferenceModel(Fields first) {
    if (first.flag("syndrome")) {
      return Mode.of(
          "syndrome decoding of " + title,
          settings -> {
            AugmentedCode code = code(settings);
            return ErrorAnswers.errors(code.field(), Syndromes.of(code));
          },
          "syndrome",
          "error");
    }
    return mode(
        code ->
            LineHandler.<Element, Element>decoding(
                code, (line, observer) -> decode(code, line, observer)),
        "trace",
        "error");
  }

  private DecodeResult<Element> decode(
      AugmentedCode code, Fields line, Consumer<Step<Element>> observer) {
    List<Element> word = LineHandler.wholeWord(line, code.field(), title);
    return line.flag("trace") ? code.decode(word, observer) : code.decode(word);
  }

  @Override
  public Experiment experiment(Fields settings) {
    return WordExperiment.augmented(
        onlyCode(settings, "erasures", "engine", "isa"),
        settings.integer("erasures", 0),
        EngineOptions.batchOptions(settings));
  }

  @Override
  public Mode syndromes() {
    return mode(code -> ErrorAnswers.syndromes(code, Syndromes.of(code)), "format");
  }

  @Override
  Facts facts(AugmentedCode code) {
    List<BigDecimal> failures =
        IntStream.rangeClosed(0, code.reach())
            .mapToObj(rank -> code.failureRate(rank).round(Facts.SHOWN_DIGITS))
            .toList();
    Facts facts =
        facts(code.field(), code.field().degree(), code.points())
            .with("n", code.n())
            .with("k", code.k())
            .with("s", code.base().s())
            .with("points", code.points())
            .with("pointRank", code.base().n())
            .with("systematic", code.base().isSystematic())
            .with("distance", code.base().distance())
            .with("radius", code.radius())
            .with("reach", code.reach())
            .json("failureRates", failures);
    for (int rank = code.radius() + 1; rank <= code.reach(); rank++) {
      facts.text("rank " + rank, failures.get(rank) + " of the errors fail");
    }
    return facts;
  }
}
