package org.gabidulin.cli.text.output;

import java.util.ArrayList;
import java.util.List;
import org.gabidulin.codes.gao.GaoStep;

/** Shows the remainders of Gao's algorithm: in a word's JSON answer, or as comments before it. */
final class GaoTrace {
  private GaoTrace() {}

  static Json json(GaoStep<?> step) {
    return Json.of("quotient", step.quotient().coefficients())
        .and("remainder", step.remainder().coefficients())
        .and("multiplier", step.multiplier().coefficients());
  }

  static void show(int number, GaoStep<?> step, Results results) {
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
