package org.gabidulin.cli.families;

import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.cli.handlers.BatchCode;
import org.gabidulin.cli.handlers.ErrorAnswers;
import org.gabidulin.cli.handlers.ErrorDecoder;
import org.gabidulin.cli.handlers.Handler;
import org.gabidulin.cli.handlers.Mode;
import org.gabidulin.cli.handlers.PlainDecoder;
import org.gabidulin.cli.handlers.PlainEncoder;
import org.gabidulin.codes.augmented.AugmentedCode;
import org.gabidulin.codes.syndrome.Syndromes;
import org.gabidulin.settings.families.AugmentedFamily;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Settings;

/** The modes of augmented codes, whose words are packed as a plain code's are. */
final class AugmentedModes extends Modes<Element, Element, AugmentedCode> {
  private final AugmentedFamily augmented;

  AugmentedModes(AugmentedFamily family) {
    super(family);
    augmented = family;
  }

  @Override
  public Mode encoding() {
    return new Mode(
        "encoding with " + title,
        BATCHES,
        (settings, session) ->
            augmented.fitsBatches(settings)
                ? family.opening(
                    settings, given -> new PlainEncoder(BatchCode.of(code(given)), given))
                : encodeByLine(settings));
  }

  private Handler encodeByLine(Fields settings) {
    family.allow(settings, title + " whose reach is above 254", List.of("matrix", "basis"));
    return lineEncoder(code(settings));
  }

  @Override
  public Mode decoding(Fields first) {
    if (first.flag("trace") || first.hasMissingEntry("received") || !augmented.fitsBatches(first)) {
      return onTheReferenceModel(first);
    }
    boolean errors = first.flag("syndrome") || first.flag("error");
    return new Mode(
        "decoding " + title,
        Settings.plus(BATCHES, "ranks", "syndrome", "error"),
        (settings, session) ->
            family.<Handler>opening(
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
    return byLine(title, "trace", "error");
  }

  @Override
  public Mode syndromes() {
    return mode(code -> ErrorAnswers.syndromes(code, Syndromes.of(code)), "format");
  }
}
