package org.gabidulin.settings.families;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.erasure.Erasures;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gao.GaoDecoder;
import org.gabidulin.codes.interpolation.Step;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Setting;
import org.gabidulin.settings.values.Value;
import org.jspecify.annotations.Nullable;

/**
 * A family of characteristic zero, whose elements are lists of rationals.
 *
 * @param <E> the type of the elements
 * @param <C> the type of its codes
 */
abstract class ExactFamily<E extends Iterable<Rational>, C extends Code<E, E> & Decoder<E, ?>>
    extends Family<E, E, C> {
  ExactFamily(String name, String title, Setting... more) {
    super(
        name,
        title,
        List.of(FiniteFamily.M, FiniteFamily.N, FiniteFamily.K, FiniteFamily.POINTS),
        more);
  }

  /** Returns the element with some coefficients. */
  abstract E element(C code, List<Rational> coefficients);

  /** Returns what stands in for a missing entry. */
  abstract E zero(C code);

  /** Decodes by interpolation; the observer is null unless a trace is wanted. */
  abstract DecodeResult<E> decode(
      C code, List<E> word, Erasures<E> erasures, @Nullable Consumer<Step<E>> observer);

  /** Returns Gao's decoder in the field's own arithmetic. */
  abstract GaoDecoder<E> gao(C code);

  DecodeResult<E> decodeByGao(C code, List<E> word) {
    return gao(code).decode(word);
  }

  @Override
  public final int depth(boolean message) {
    return 2;
  }

  @Override
  public final List<E> message(C code, Fields line) {
    return word(code, line, "message");
  }

  @Override
  public final List<E> word(C code, Fields line, String field) {
    return line.read(field, list -> elements(list, each -> element(code, each)));
  }

  /** Reads a list of elements. A list of one may be written as that element alone. */
  static <E> List<E> elements(Value list, Function<List<Rational>, E> element) {
    List<Value> items = list.items();
    boolean single =
        !items.isEmpty()
            && items.stream()
                .allMatch(item -> item instanceof Value.Atom && item.items().size() == 1);
    Function<Value, E> reader = value -> element.apply(rationals(value));
    return single ? List.of(reader.apply(list)) : list.map("entry", reader);
  }

  static List<Rational> rationals(Value list) {
    return list.map("coefficient", each -> Rational.parse(each.text()));
  }

  @Override
  public final boolean isFinite() {
    return false;
  }

  @Override
  public final Set<String> decoderSettings() {
    return Set.of("algorithm", "trace", "knownValues", "knownLocations");
  }

  @Override
  public final LineDecoder<E> lineDecoder(C code, Fields given) {
    return (line, observer) -> answer(code, line, observer);
  }

  private DecodeResult<E> answer(C code, Fields line, Consumer<Object> observer) {
    var entries = new ArrayList<>(line.read("received", Value::items));
    List<Integer> missing =
        IntStream.range(0, entries.size())
            .filter(i -> entries.get(i) instanceof Value.Missing)
            .boxed()
            .toList();
    missing.forEach(i -> entries.set(i, new Value.Atom(zero(code).toString())));
    List<E> word = word(code, line.with("received", Value.of(entries)), "received");
    var erasures =
        new Erasures<>(
            missing,
            line.has("knownValues") ? word(code, line, "knownValues") : List.of(),
            line.has("knownLocations")
                ? line.read(
                    "knownLocations",
                    rows -> rows.map("row", row -> elements(row, each -> element(code, each))))
                : List.of());
    boolean traced = line.flag("trace");
    if (!asksForGao(line)) {
      return decode(code, word, erasures, traced ? observer::accept : null);
    }
    if (!erasures.equals(Erasures.at())) {
      Erased.refuseForGao(line);
    }
    return traced ? gao(code).decode(word, observer::accept) : decodeByGao(code, word);
  }
}
