package org.gabidulin.cli.commands.reports;

import java.io.IOException;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.notation.DefaultModulus;
import org.gabidulin.algebra.notation.Polynomials;
import org.gabidulin.cli.families.CodeOptions;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.Progress;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.cli.options.EngineOptions;
import org.gabidulin.cli.text.output.Format;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.settings.families.Facts;
import org.gabidulin.settings.families.Families;
import org.gabidulin.settings.values.Fields;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gabidulin info}. */
@Command(
    name = "info",
    description = "Describe a code: its distance, radius, rate, modulus, points and engine.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footer = {"", "Example:", "  gabidulin info --m 4 --k 2 --matrices"})
public final class InfoCommand implements Subcommand {
  @Mixin private CodeOptions codeOptions = new CodeOptions();
  @Mixin private EngineOptions engine = new EngineOptions();

  @Option(names = "--matrices", description = "Add the generator and parity-check matrices.")
  private boolean matrices;

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "text (default); json, which --code reads; sage or magma, to define the field.")
  private Format format = Format.TEXT;

  @Override
  public int run(Session session) throws IOException {
    Fields fields =
        codeOptions.fields(session).overriddenBy(engine.fields()).with("matrices", matrices);
    Facts facts = Progress.during(session, "info", () -> Families.of(fields).info(fields));
    if (facts.field() instanceof FiniteField field
        && !fields.has("modulus")
        && !DefaultModulus.isSages(field)) {
      session.note(DefaultModulus.complaint(field));
    }
    print(facts, new Results(session.out(), format));
    return ExitStatus.DONE;
  }

  /** Prints the facts; for Sage and Magma, as definitions. */
  private static void print(Facts facts, Results results) {
    switch (results.format()) {
      case TEXT -> table(facts, results);
      case JSON -> results.print(Json.of(facts.json()), "");
      case SAGE, MAGMA -> definitions(facts, results);
      case RAW -> throw new IllegalArgumentException("--format raw does not apply to info");
    }
    results.flush();
  }

  private static void table(Facts facts, Results results) {
    facts.text().forEach((name, value) -> results.row("%-14s ".formatted(name), value));
    for (int i = 0; i < facts.matrices().size(); i++) {
      results.line(i == 0 ? "\ngenerator matrix" : "\nparity-check matrix");
      facts.matrices().get(i).forEach(results::line);
    }
  }

  /** Defines the field and its generator {@code a}, in which results of this format are written. */
  private static void definitions(Facts facts, Results plain) {
    if (!(facts.field() instanceof FiniteField finite)) {
      throw new IllegalArgumentException(
          "--format %s applies to info only over a finite field".formatted(plain.format()));
    }
    Results results = plain.over(finite, null);
    String template =
        results.format() == Format.SAGE
            ? "x = polygen(GF(%1$s))\nF.<a> = GF(%1$s^%2$s, modulus=%3$s)"
            : "P<x> := PolynomialRing(GF(%1$s));\nF<a> := ext<GF(%1$s) | %3$s>;";
    results.line(
        template.formatted(
            finite.characteristic(), finite.primeDegree(), Polynomials.modulus(finite)));
    results.define("points", facts.points());
    for (int i = 0; i < facts.matrices().size(); i++) {
      results.define(i == 0 ? "G" : "H", facts.matrices().get(i));
    }
  }
}
