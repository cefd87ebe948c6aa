package org.gabidulin.cli.words;

import java.util.ArrayList;
import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.skew.SkewPolynomial;
import org.gabidulin.cli.input.Fields;
import org.gabidulin.cli.options.Codes;
import org.gabidulin.cli.options.Settings;
import org.gabidulin.cli.output.Format;
import org.gabidulin.cli.output.Json;
import org.gabidulin.cli.output.Results;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.interpolation.Row;
import org.gabidulin.codes.interpolation.Step;
import org.gabidulin.codes.model.ReferenceModel;

/** Decodes on the reference engine, and shows every Γ/Δ step: in JSON, or else as comments. */
record TracingDecoder(GabidulinCode code) implements Handler {
  static final Mode MODE =
      new Mode(
          "--trace, which runs on the reference engine",
          line -> line.flag("trace"),
          Settings.plus(Codes.GABIDULIN, "trace"),
          (settings, session) -> new TracingDecoder(Codes.gabidulin(settings)));

  @Override
  public FiniteField field() {
    return code.field();
  }

  @Override
  public void handle(Fields line, Results results) {
    var steps = new ArrayList<Step<Element>>();
    DecodeResult<Element> result = code.decode(line.elements("received", field()), steps::add);
    if (results.format() == Format.JSON) {
      results.attach("steps", steps.stream().map(TracingDecoder::json).toList());
    } else {
      for (int i = 0; i < steps.size(); i++) {
        show(i + 1, steps.get(i), results);
      }
    }
    if (result instanceof DecodeResult.Decoded<Element> decoded) {
      List<Element> codeword = ReferenceModel.of(code).encode(decoded.message());
      results.decoded(decoded.message(), codeword, decoded.errorRank(), Engine.REFERENCE);
    } else {
      results.undecodable();
    }
  }

  private static Json json(Step<Element> step) {
    List<Json> rows =
        step.rows().stream()
            .map(row -> Json.of("degree", row.degree()).and("polynomials", coefficients(row)))
            .toList();
    return Json.of("point", step.point())
        .and("gamma", step.discrepancies().get(0))
        .and("delta", step.discrepancies().get(1))
        .and("pivot", step.pivot() + 1)
        .and("rows", rows);
  }

  private static void show(int number, Step<Element> step, Results results) {
    List<Element> discrepancies = step.discrepancies();
    results.comment(
        List.of(
            "step " + number + ": point ",
            step.point(),
            ", Γ = ",
            discrepancies.get(0),
            ", Δ = ",
            discrepancies.get(1),
            ", pivot b" + (step.pivot() + 1)));
    for (int j = 0; j < step.rows().size(); j++) {
      Row<Element> row = step.rows().get(j);
      results.comment(
          List.of("  b" + (j + 1) + " = ", coefficients(row), ", degree " + row.degree()));
    }
  }

  private static List<List<Element>> coefficients(Row<Element> row) {
    return row.polynomials().stream().map(SkewPolynomial::coefficients).toList();
  }
}
