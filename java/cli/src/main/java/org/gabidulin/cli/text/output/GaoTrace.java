package org.gabidulin.cli.text.output;

import java.util.ArrayList;
import java.util.List;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gao.GaoDecoder;
import org.gabidulin.codes.gao.GaoStep;

/** Shows the remainders of Gao's algorithm: in a word's JSON answer, or as comments before it. */
public final class GaoTrace {
  private GaoTrace() {}

  /** Decodes a word, and shows its steps. There are at most n + 2. */
  public static <E> DecodeResult<E> run(GaoDecoder<E> decoder, List<E> word, Results results) {
    var steps = new ArrayList<GaoStep<E>>();
    DecodeResult<E> answer = decoder.decode(word, steps::add);
    if (results.format() == Format.JSON) {
      results.attach("steps", steps.stream().map(GaoTrace::json).toList());
    } else {
      for (int i = 0; i < steps.size(); i++) {
        show(i, steps.get(i), results);
      }
    }
    return answer;
  }

  private static Json json(GaoStep<?> step) {
    return Json.of("quotient", step.quotient().coefficients())
        .and("remainder", step.remainder().coefficients())
        .and("multiplier", step.multiplier().coefficients());
  }

  private static void show(int number, GaoStep<?> step, Results results) {
    var parts = new ArrayList<Object>();
    if (number < 2) {
      parts.add(number == 0 ? "the points' annihilator: " : "the word's interpolation: ");
    } else {
      parts.addAll(
          List.of("step " + (number - 1) + ": χ = ", step.quotient().coefficients(), ", "));
    }
    parts.addAll(
        List.of(
            "ω = ", step.remainder().coefficients(), ", λ = ", step.multiplier().coefficients()));
    results.comment(parts);
  }
}
