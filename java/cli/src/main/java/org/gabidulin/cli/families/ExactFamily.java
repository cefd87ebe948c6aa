package org.gabidulin.cli.families;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.cli.handlers.LineHandler;
import org.gabidulin.cli.handlers.Mode;
import org.gabidulin.cli.options.Setting;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.cli.text.input.Value;
import org.gabidulin.cli.text.output.GaoTrace;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.cli.text.output.Trace;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.erasure.Erasures;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gao.GaoDecoder;
import org.gabidulin.codes.interpolation.Step;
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
  final List<E> message(C code, Fields line) {
    return word(code, line, "message");
  }

  @Override
  final List<E> word(C code, Fields line, String field) {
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
  public final Mode decoding(Fields first) {
    return mode(
        code ->
            LineHandler.answering(
                code, Engine.REFERENCE, (line, results) -> answer(code, line, results)),
        "algorithm",
        "trace",
        "knownValues",
        "knownLocations");
  }

  private DecodeResult<E> answer(C code, Fields line, Results results) {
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
      return Trace.<E, DecodeResult<E>>run(
          traced, results, observer -> decode(code, word, erasures, traced ? observer : null));
    }
    if (!erasures.equals(Erasures.at())) {
      throw new IllegalArgumentException("--algorithm gao takes no erasures");
    }
    return traced ? GaoTrace.run(gao(code), word, results) : decodeByGao(code, word);
  }
}
