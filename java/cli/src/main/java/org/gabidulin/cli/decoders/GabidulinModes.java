package org.gabidulin.cli.decoders;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cli.commands.words.Handler;
import org.gabidulin.cli.commands.words.Mode;
import org.gabidulin.cli.options.Codes;
import org.gabidulin.cli.options.Settings;
import org.gabidulin.codes.erasure.ErasureDecoder;
import org.gabidulin.codes.erasure.Erasures;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gao.GaoDecoder;
import org.gabidulin.codes.internal.family.Models;

/** The other ways to decode a plain Gabidulin code. */
public final class GabidulinModes {
  private enum Algorithm {
    INTERPOLATION,
    GAO
  }

  /** {@code --closest} and {@code --radius}. */
  public static final Mode LISTS =
      new Mode(
          ListHandler.NAME,
          line -> line.flag("closest") || line.has("radius"),
          Settings.plus(Codes.GABIDULIN, "closest", "radius", "budget", "stream", "trace"),
          ListHandler::new);

  /** Missing positions, known values and known locations. */
  public static final Mode ERASURES =
      new Mode(
          "erasure decoding, which runs by interpolation on the reference engine",
          line ->
              line.has("knownValues")
                  || line.has("knownLocations")
                  || line.hasMissingEntry("received"),
          Settings.plus(Codes.GABIDULIN, "knownValues", "knownLocations", "trace"),
          (settings, session) -> erasures(Codes.gabidulin(settings)));

  /** {@code --algorithm gao}. */
  public static final Mode GAO =
      new Mode(
          "Gao's algorithm, which runs on the reference engine and has no Gamma/Delta steps",
          line -> line.choice("algorithm", Algorithm.INTERPOLATION) == Algorithm.GAO,
          Settings.plus(Codes.GABIDULIN, "algorithm"),
          (settings, session) -> gao(Codes.gabidulin(settings)));

  /** {@code --trace} with no other mode. */
  public static final Mode TRACE =
      new Mode(
          "--trace, which runs on the reference engine",
          line -> line.flag("trace"),
          Settings.plus(Codes.GABIDULIN, "trace"),
          (settings, session) -> traced(Codes.gabidulin(settings)));

  private GabidulinModes() {}

  private static Handler traced(GabidulinCode code) {
    return LineHandler.decoding(
        code.field(),
        (line, observer) -> code.decode(line.elements("received", code.field()), observer),
        Models.of(code)::encode);
  }

  private static Handler gao(GabidulinCode code) {
    GaoDecoder<Element> decoder = GaoDecoder.of(code);
    return LineHandler.decoding(
        code.field(),
        (line, observer) -> decoder.decode(line.elements("received", code.field())),
        Models.of(code)::encode);
  }

  private static Handler erasures(GabidulinCode code) {
    FiniteField field = code.field();
    ErasureDecoder<Element> decoder = ErasureDecoder.of(code);
    return LineHandler.decoding(
        field,
        (line, observer) -> {
          List<Optional<Element>> word = line.elementsOrMissing("received", field);
          var erasures =
              new Erasures<>(
                  IntStream.range(0, word.size())
                      .filter(i -> word.get(i).isEmpty())
                      .boxed()
                      .toList(),
                  line.has("knownValues") ? line.elements("knownValues", field) : List.of(),
                  line.has("knownLocations") ? line.rows("knownLocations", field) : List.of());
          List<Element> filled = word.stream().map(entry -> entry.orElse(field.zero())).toList();
          return decoder.decode(filled, erasures, observer);
        },
        Models.of(code)::encode);
  }
}
