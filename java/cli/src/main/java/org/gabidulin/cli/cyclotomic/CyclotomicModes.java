package org.gabidulin.cli.cyclotomic;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.gabidulin.algebra.cyclotomic.Cyclotomic;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.cli.commands.words.Handler;
import org.gabidulin.cli.commands.words.Mode;
import org.gabidulin.cli.decoders.GabidulinModes;
import org.gabidulin.cli.decoders.LineHandler;
import org.gabidulin.cli.options.Family;
import org.gabidulin.cli.options.Settings;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.codes.cyclotomic.CyclotomicCode;
import org.gabidulin.codes.erasure.ErasureDecoder;
import org.gabidulin.codes.erasure.Erasures;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.interpolation.Step;

/** {@code --family cyclotomic}. */
public final class CyclotomicModes {
  private static final String NAME = "a cyclotomic code";
  private static final Set<String> CODE = Set.of("family", "p", "w", "m", "n", "k", "points");

  /** The mode of {@code encode}. */
  public static final Mode ENCODE =
      new Mode(
          NAME,
          line -> Family.of(line) == Family.CYCLOTOMIC,
          CODE,
          (settings, session) -> encoder(CyclotomicInput.code(settings)));

  /** The mode of {@code decode}. */
  public static final Mode DECODE =
      new Mode(
          NAME,
          ENCODE.serves(),
          Settings.plus(CODE, "algorithm", "trace", "knownValues", "knownLocations"),
          (settings, session) -> decoder(CyclotomicInput.code(settings)));

  private CyclotomicModes() {}

  private static Handler encoder(CyclotomicCode code) {
    var input = new CyclotomicInput(code.field());
    return new LineHandler(
        null,
        (line, results) -> results.codeword(code.encode(line.read("message", input::elements))));
  }

  private static Handler decoder(CyclotomicCode code) {
    return LineHandler.<Cyclotomic>decoding(
        null, (line, observer) -> decode(code, line, observer), code::encode);
  }

  private static DecodeResult<Cyclotomic> decode(
      CyclotomicCode code, Fields line, Consumer<Step<Cyclotomic>> observer) {
    var input = new CyclotomicInput(code.field());
    List<Cyclotomic> word = line.read("received", input::word);
    Erasures<Cyclotomic> erasures = input.erasures(line);
    boolean erased = !erasures.equals(Erasures.at());
    if (GabidulinModes.GAO.serves().test(line)) {
      if (erased || line.flag("trace")) {
        throw new IllegalArgumentException("--algorithm gao takes neither erasures nor --trace");
      }
      return code.decodeByGao(word);
    }
    if (erased) {
      return ErasureDecoder.of(SkewRing.of(code.field(), 1), code.points(), code.k())
          .decode(word, erasures, observer);
    }
    return line.flag("trace") ? code.decode(word, observer) : code.decode(word);
  }
}
