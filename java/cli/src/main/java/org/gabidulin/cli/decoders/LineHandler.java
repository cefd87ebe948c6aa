package org.gabidulin.cli.decoders;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cli.commands.words.Handler;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.cli.text.output.Trace;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.interpolation.Step;
import org.jspecify.annotations.Nullable;

/** Answers each line as it comes, on the reference engine. */
public record LineHandler(@Nullable FiniteField field, BiConsumer<Fields, Results> action)
    implements Handler {
  /** Returns a handler that prints each message's codeword. */
  static LineHandler encoding(FiniteField field, Function<List<Element>, List<?>> encoder) {
    return new LineHandler(
        field, (line, results) -> results.codeword(encoder.apply(line.elements("message", field))));
  }

  /** Returns a handler that prints the outcome of a unique decoder, and its steps if asked. */
  public static <E> LineHandler decoding(
      @Nullable FiniteField field,
      BiFunction<Fields, Consumer<Step<E>>, DecodeResult<E>> decoder,
      Function<List<E>, List<?>> encoder) {
    return new LineHandler(
        field,
        (line, results) -> {
          DecodeResult<E> result =
              Trace.<E, DecodeResult<E>>run(
                  line.flag("trace"), results, observer -> decoder.apply(line, observer));
          if (result instanceof DecodeResult.Decoded<E> decoded) {
            List<?> codeword = encoder.apply(decoded.message());
            results.decoded(decoded.message(), codeword, decoded.errorRank(), Engine.REFERENCE);
          } else {
            results.undecodable();
          }
        });
  }

  /** Reads the received word of a decoder, such as "list decoding", that takes no erasures. */
  static List<Element> wholeWord(Fields line, FiniteField field, String decoder) {
    if (line.hasMissingEntry("received")) {
      throw new IllegalArgumentException("missing positions do not apply to " + decoder);
    }
    return line.elements("received", field);
  }

  @Override
  public void handle(Fields line, Results results) {
    action.accept(line, results);
  }
}
