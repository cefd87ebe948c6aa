package org.gabidulin.cli.families;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gabidulin.algebra.cyclotomic.Cyclotomic;
import org.gabidulin.algebra.cyclotomic.CyclotomicField;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.cli.handlers.LineHandler;
import org.gabidulin.cli.handlers.Mode;
import org.gabidulin.cli.options.Setting;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.cli.text.input.Value;
import org.gabidulin.codes.cyclotomic.CyclotomicCode;
import org.gabidulin.codes.erasure.ErasureDecoder;
import org.gabidulin.codes.erasure.Erasures;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.interpolation.Step;

/** {@code --family cyclotomic}: codes over Q(ζ), whose elements are lists of p − 1 rationals. */
final class CyclotomicFamily extends Family<Cyclotomic, Cyclotomic, CyclotomicCode> {
  CyclotomicFamily() {
    super(
        "cyclotomic",
        "a cyclotomic code",
        List.of(FiniteFamily.M, FiniteFamily.N, FiniteFamily.K, FiniteFamily.POINTS),
        Setting.of("p", "P", "cyclotomic: the field is Q(zeta_p)."),
        Setting.of("w", "W", "cyclotomic: a primitive root modulo p."));
  }

  @Override
  public int depth(boolean message) {
    return 2;
  }

  @Override
  public boolean namesField(Fields flags) {
    return flags.has("p");
  }

  @Override
  public CyclotomicCode code(Fields settings) {
    int p = settings.integer("p");
    CyclotomicField field =
        settings.has("w") ? CyclotomicField.of(p, settings.integer("w")) : CyclotomicField.of(p);
    if (settings.integer("m", field.degree()) != field.degree()) {
      throw new IllegalArgumentException(
          "m must be p - 1 = %s, but is %s".formatted(field.degree(), settings.integer("m")));
    }
    if (!settings.has("points")) {
      return CyclotomicCode.of(field, settings.integer("n", field.degree()), settings.integer("k"));
    }
    List<Cyclotomic> points = settings.read("points", list -> elements(field, list));
    lengthOf(settings, points);
    return CyclotomicCode.of(field, points, settings.integer("k"));
  }

  @Override
  List<Cyclotomic> message(CyclotomicCode code, Fields line) {
    return word(code, line, "message");
  }

  @Override
  List<Cyclotomic> word(CyclotomicCode code, Fields line, String field) {
    return line.read(field, list -> elements(code.field(), list));
  }

  /** Reads a list of elements. A list of one may be written as that element alone. */
  private static List<Cyclotomic> elements(CyclotomicField field, Value list) {
    List<Value> items = list.items();
    boolean single =
        !items.isEmpty()
            && items.stream()
                .allMatch(item -> item instanceof Value.Atom && item.items().size() == 1);
    Function<Value, Cyclotomic> element =
        value -> field.element(value.map("coefficient", each -> Rational.parse(each.text())));
    return single ? List.of(element.apply(list)) : list.map("entry", element);
  }

  @Override
  public Mode decoding(Fields first) {
    return mode(
        code ->
            LineHandler.<Cyclotomic, Cyclotomic>decoding(
                code, (line, observer) -> decode(code, line, observer)),
        "algorithm",
        "trace",
        "knownValues",
        "knownLocations");
  }

  private DecodeResult<Cyclotomic> decode(
      CyclotomicCode code, Fields line, Consumer<Step<Cyclotomic>> observer) {
    CyclotomicField field = code.field();
    var entries = new ArrayList<>(line.read("received", Value::items));
    List<Integer> missing =
        IntStream.range(0, entries.size())
            .filter(i -> entries.get(i) instanceof Value.Missing)
            .boxed()
            .toList();
    missing.forEach(
        i -> entries.set(i, Value.of(Collections.nCopies(field.degree(), new Value.Atom("0")))));
    List<Cyclotomic> word = word(code, line.with("received", Value.of(entries)), "received");
    var erasures =
        new Erasures<>(
            missing,
            line.has("knownValues") ? word(code, line, "knownValues") : List.of(),
            line.has("knownLocations")
                ? line.read("knownLocations", rows -> rows.map("row", row -> elements(field, row)))
                : List.of());
    boolean erased = !erasures.equals(Erasures.at());
    if (asksForGao(line)) {
      if (erased || line.flag("trace")) {
        throw new IllegalArgumentException("--algorithm gao takes neither erasures nor --trace");
      }
      return code.decodeByGao(word);
    }
    if (!line.flag("trace")) {
      return erased ? code.decode(word, erasures) : code.decode(word);
    }
    return erased
        ? ErasureDecoder.of(SkewRing.of(field, 1), code.points(), code.k())
            .decode(word, erasures, observer)
        : code.decode(word, observer);
  }

  @Override
  Facts facts(CyclotomicCode code) {
    CyclotomicField field = code.field();
    return new Facts(field, code.points())
        .with("family", name)
        .with("p", field.p())
        .with("w", field.w())
        .with("m", field.degree())
        .with("n", code.n())
        .with("k", code.k())
        .with("points", code.points())
        .with("distance", code.n() - code.k() + 1)
        .with("radius", code.radius());
  }
}
