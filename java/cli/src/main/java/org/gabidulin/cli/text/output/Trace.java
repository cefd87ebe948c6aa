package org.gabidulin.cli.text.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.codes.gao.GaoStep;
import org.gabidulin.codes.interpolation.Row;
import org.gabidulin.codes.interpolation.Step;

/** Shows the steps of one word's decoding: in its JSON answer, or else as comments before it. */
public final class Trace {
  /** JSON steps wait in memory for their answer, so their number and size are bounded. */
  private static final int MOST_STEPS = 1 << 12;

  private static final int MOST_COEFFICIENTS = 1 << 20;

  private final Results results;
  private final List<Json> steps = new ArrayList<>();
  private int count;
  private long coefficients;

  private Trace(Results results) {
    this.results = results;
  }

  /** Runs a decoder with an observer, which shows its steps if a trace is wanted. */
  public static <R> R run(boolean wanted, Results results, Function<Consumer<Object>, R> decoder) {
    var trace = new Trace(results);
    R answer = decoder.apply(wanted ? trace::accept : step -> {});
    if (wanted && results.format() == Format.JSON) {
      results.attach("steps", trace.steps);
    }
    return answer;
  }

  private void accept(Object any) {
    count++;
    boolean json = results.format() == Format.JSON;
    if (any instanceof GaoStep<?> step) {
      if (json) {
        steps.add(GaoTrace.json(step));
      } else {
        GaoTrace.show(count - 1, step, results);
      }
    } else if (json) {
      keep((Step<?>) any);
    } else {
      show((Step<?>) any);
    }
  }

  private void keep(Step<?> step) {
    var rows = new ArrayList<Json>();
    for (Row<?> row : step.rows()) {
      coefficients += coefficients(row).stream().mapToInt(f -> f.size() + 1).sum();
      rows.add(Json.of("degree", row.degree()).and("polynomials", coefficients(row)));
    }
    if (count > MOST_STEPS || coefficients > MOST_COEFFICIENTS) {
      throw new IllegalArgumentException(
          "a trace in JSON holds at most %s steps and %s coefficients; one in text has no limit"
              .formatted(MOST_STEPS, MOST_COEFFICIENTS));
    }
    List<?> discrepancies = step.discrepancies();
    Json json = Json.of("point", step.point());
    if (discrepancies.size() == 2) {
      json.and("gamma", discrepancies.get(0)).and("delta", discrepancies.get(1));
    } else {
      json.and("discrepancies", discrepancies);
    }
    steps.add(json.and("pivot", step.pivot() + 1).and("rows", rows));
  }

  private void show(Step<?> step) {
    List<?> discrepancies = step.discrepancies();
    var parts = new ArrayList<Object>(List.of("step " + count + ": point ", step.point()));
    parts.addAll(
        discrepancies.size() == 2
            ? List.of(", Γ = ", discrepancies.get(0), ", Δ = ", discrepancies.get(1))
            : List.of(", Δ = ", discrepancies));
    parts.add(step.pivot() == Step.NO_PIVOT ? ", no pivot" : ", pivot b" + (step.pivot() + 1));
    results.comment(parts);
    for (int j = 0; j < step.rows().size(); j++) {
      Row<?> row = step.rows().get(j);
      results.comment(
          List.of("  b" + (j + 1) + " = ", coefficients(row), ", degree " + row.degree()));
    }
  }

  private static <E> List<List<E>> coefficients(Row<E> row) {
    return row.polynomials().stream().map(SkewPolynomial::coefficients).toList();
  }
}
