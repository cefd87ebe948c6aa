package org.gabidulin.cli.handlers;

import java.util.List;
import java.util.function.BiConsumer;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.cli.text.output.Trace;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.settings.families.LineDecoder;
import org.gabidulin.settings.values.Fields;
import org.jspecify.annotations.Nullable;

/** Answers each line as it comes. */
public record LineHandler(@Nullable FiniteField field, BiConsumer<Fields, Results> action)
    implements Handler {
  /** Returns a handler for a code's lines. */
  public static Handler of(Code<?, ?> code, BiConsumer<Fields, Results> action) {
    return new LineHandler(code.field() instanceof FiniteField finite ? finite : null, action);
  }

  /**
   * Returns a handler that prints the outcome of a unique decoder, and its steps if asked. Its mode
   * may take {@code error} if a word is a list of elements of a finite field.
   */
  public static <M> Handler decoding(Code<M, ?> code, Engine engine, LineDecoder<M> decoder) {
    return of(
        code,
        (line, results) -> {
          DecodeResult<M> result =
              Trace.run(line.flag("trace"), results, observer -> decoder.decode(line, observer));
          if (result instanceof DecodeResult.Decoded<M> decoded) {
            List<?> codeword = code.encode(decoded.message());
            Json json = results.decoding(decoded.message(), codeword, decoded.errorRank(), engine);
            if (line.flag("error") && code.field() instanceof FiniteField field) {
              List<Element> sent = codeword.stream().map(Element.class::cast).toList();
              ErrorAnswers.print(
                  results,
                  json,
                  field,
                  Matrices.subtract(field, line.elements("received", field), sent));
            } else {
              results.print(json, decoded.message());
            }
          } else {
            results.undecodable();
          }
        });
  }

  /** Reads the received word of a decoder, such as "list decoding", that takes no erasures. */
  public static List<Element> wholeWord(Fields line, FiniteField field, String decoder) {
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
