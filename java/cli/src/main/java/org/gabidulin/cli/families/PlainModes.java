package org.gabidulin.cli.families;

import java.util.Set;
import java.util.SplittableRandom;
import org.gabidulin.algebra.field.Element;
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
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.batch.ErasureChannel;
import org.gabidulin.codes.erasure.Erasures;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.internal.family.PairCoder;
import org.gabidulin.settings.families.Erased;
import org.gabidulin.settings.families.Family;
import org.gabidulin.settings.families.GabidulinFamily;
import org.gabidulin.settings.families.ListSettings;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Settings;

/** The modes of plain Gabidulin codes, which alone have erasures and searches for lists. */
final class PlainModes extends ElementModes<GabidulinCode> {
  /** Made once, since every line asks for its mode. */
  private static final Set<String> RANKED_BATCHES = Settings.plus(BATCHES, "ranks");

  PlainModes(GabidulinFamily family) {
    super(family);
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
          ListSettings.NAME,
          Set.of("closest", "radius", "budget", "stream", "trace"),
          (settings, session) -> new ListHandler(code(settings), settings, session));
    }
    if (Erased.isAnyIn(line)) {
      return line.flag("trace")
          ? byLine(
              "erasure decoding with --trace, which runs on the reference engine",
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
    if (Family.asksForGao(line)) {
      return byLine(
          "Gao's algorithm, which runs on the reference engine", "trace", "algorithm", "error");
    }
    if (line.flag("trace")) {
      return byLine(TRACING, "trace", "error");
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
        settings -> new Eraser(family.anyCode(settings), settings, channel, random),
        "rank");
  }

  @Override
  public Mode syndromes() {
    return mode(WordHandler::syndromes, "format");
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
        Engine.valueOf(coder.engine().name()),
        (line, observer) -> {
          Erased<Element> read = Erased.of(line, code.field());
          Erasures<Element> known = read.known();
          Checks.elements("the word", read.word(), code.n(), code.field());
          Checks.erasures(
              code.field(), code.n(), known.missing(), known.knownValues(), known.knownLocations());
          return coder.decode(
              read.word(), known.missing(), known.knownValues(), known.knownLocations());
        });
  }
}
