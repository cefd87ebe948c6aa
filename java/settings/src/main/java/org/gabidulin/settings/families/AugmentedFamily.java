package org.gabidulin.settings.families;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.augmented.AugmentedCode;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.engine.PairRequest;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.sim.Experiment;
import org.gabidulin.sim.PairWorkload;
import org.gabidulin.sim.Timed;
import org.gabidulin.sim.WordExperiment;

/**
 * {@code --family augmented}: {@code n} is the whole length, and the points, which may be
 * dependent, are its first.
 */
public final class AugmentedFamily extends FiniteFamily<Element, AugmentedCode> {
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
   * Opens an engine in constant time where it can promise that. Settings and text keep no secret,
   * so only {@code --constant-time} insists.
   */
  @Override
  public <T> T opening(Fields settings, Function<Fields, T> opener) {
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
  public List<Element> word(AugmentedCode code, Fields line, String name) {
    return line.elements(name, code.field());
  }

  /** A batch has a byte for each rank, so a code of a higher reach goes word by word. */
  public boolean fitsBatches(Fields settings) {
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
        opening(settings, given -> BatchDecoder.open(code, EngineSettings.batchOptions(given)));
    return PairWorkload.augmented(
        code, decoder, Benches.words(decoder, settings), settings.integer("rank", code.reach()));
  }

  @Override
  public Experiment experiment(Fields settings) {
    return WordExperiment.augmented(
        onlyCode(settings, "erasures", "engine", "isa"),
        settings.integer("erasures", 0),
        EngineSettings.batchOptions(settings));
  }

  @Override
  public Facts facts(AugmentedCode code) {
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

  @Override
  public Set<String> decoderSettings() {
    return Set.of("trace");
  }

  @Override
  public LineDecoder<Element> lineDecoder(AugmentedCode code, Fields given) {
    return this.<Element>tracing(code, code, code::decode);
  }
}
