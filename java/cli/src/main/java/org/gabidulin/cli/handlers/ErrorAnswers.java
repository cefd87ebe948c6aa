package org.gabidulin.cli.handlers;

import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cli.text.output.Format;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.syndrome.Support;
import org.gabidulin.codes.syndrome.Syndromes;

/** What {@code syndrome}, {@code decode --syndrome} and {@code decode --error} print. */
public final class ErrorAnswers {
  /** The field of a line that holds its syndrome, since {@code syndrome} is the switch. */
  public static final String SYNDROME = "the syndrome";

  private ErrorAnswers() {}

  /** Returns a handler that prints the syndrome of each word. */
  public static Handler syndromes(Code<Element, Element> code, Syndromes syndromes) {
    syndromeLength(code.n(), code.k());
    return WordHandler.oneByOne(
        (FiniteField) code.field(),
        code.n(),
        (word, results) -> results.word("syndrome", syndromes.syndrome(word)));
  }

  /** Returns a handler that prints the error of each syndrome, one by one. */
  public static Handler errors(FiniteField field, Syndromes syndromes) {
    return new LineHandler(
        field,
        (line, results) ->
            syndromes
                .decode(line.elements(SYNDROME, field))
                .ifPresentOrElse(
                    error -> ofSyndrome(results, field, error.entries(), error.rank()),
                    results::undecodable));
  }

  /** Returns n − k. An empty syndrome could not be told from a blank line, or from no bytes. */
  static int syndromeLength(int n, int k) {
    if (k == n) {
      throw new IllegalArgumentException("a code with k = n = %s has no syndromes".formatted(n));
    }
    return n - k;
  }

  static void ofSyndrome(Results results, FiniteField field, List<Element> error, int rank) {
    print(results, Json.of("status", "decoded").and("errorRank", rank), field, error);
  }

  /** Prints an error; in JSON, with its support and after some other fields. */
  static void print(Results results, Json before, FiniteField field, List<Element> error) {
    if (results.format() == Format.JSON) {
      results.print(
          before.and("error", results.shaped(error)).and("support", Support.of(field, error)),
          error);
    } else {
      results.word("error", error);
    }
  }
}
