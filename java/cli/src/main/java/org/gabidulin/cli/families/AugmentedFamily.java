package org.gabidulin.cli.families;

import java.util.List;
import java.util.function.Consumer;
import org.gabidulin.algebra.field.Element;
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
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.interpolation.Step;
import org.gabidulin.codes.syndrome.Syndromes;
import org.gabidulin.sim.Experiment;
import org.gabidulin.sim.PairWorkload;
import org.gabidulin.sim.Timed;
import org.gabidulin.sim.WordExperiment;

/** {@code --family augmented}: {@code n} is the whole length, and the points are its first. */
final class AugmentedFamily extends FiniteFamily<Element, AugmentedCode> {
  AugmentedFamily() {
    super("augmented", "an augmented code", SETTINGS);
  }

  @Override
  public AugmentedCode code(Fields settings) {
    Fields head = settings.without(List.of("n"));
    if (settings.has("n") && !settings.has("points")) {
      head = head.with("n", Math.min(settings.integer("n"), settings.integer("m")));
    }
    GabidulinCode base = gabidulin(head);
    return AugmentedCode.of(base, settings.integer("n", base.n()));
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
                ? new PlainEncoder(BatchCode.of(code(settings)), settings)
                : encodeByLine(settings, session));
  }

  private Handler encodeByLine(Fields settings, Session session) {
    allow(settings, title + " whose reach is above 127", List.of("matrix", "basis"));
    return super.encoding().opener().apply(settings, session);
  }

  /** A batch has a byte for each rank, so a code of a higher reach goes word by word. */
  private boolean fitsBatches(Fields settings) {
    int k = settings.integer("k", 1);
    return Math.min(settings.integer("m", 0) - k, (settings.integer("n", 0) - k) / 2)
            <= Byte.MAX_VALUE
        || code(settings).reach() <= Byte.MAX_VALUE;
  }

  @Override
  public Timed timed(Fields settings) {
    if (!fitsBatches(settings)) {
      return super.timed(settings);
    }
    AugmentedCode code = Benches.code(this, settings, "rank");
    BatchDecoder decoder = BatchDecoder.open(code, EngineOptions.batchOptions(settings));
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
            errors
                ? new ErrorDecoder(BatchCode.of(code(settings)), settings, session)
                : new PlainDecoder(BatchCode.of(code(settings)), settings, session));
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
        onlyCode(settings, "erasures"), settings.integer("erasures", 0));
  }

  @Override
  public Mode syndromes() {
    return mode(code -> ErrorAnswers.syndromes(code, Syndromes.of(code)), "format");
  }

  @Override
  Facts facts(AugmentedCode code) {
    return madeOf(code.base())
        .with("n", code.n())
        .with("systematic", code.base().isSystematic())
        .with("distance", code.base().distance())
        .with("radius", code.radius())
        .with("reach", code.reach());
  }
}
