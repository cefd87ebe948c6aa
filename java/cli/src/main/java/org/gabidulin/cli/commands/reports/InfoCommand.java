package org.gabidulin.cli.commands.reports;

import java.io.IOException;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.notation.DefaultModulus;
import org.gabidulin.cli.families.CodeOptions;
import org.gabidulin.cli.families.Facts;
import org.gabidulin.cli.families.Families;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.Progress;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.cli.options.EngineOptions;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.cli.text.output.Format;
import org.gabidulin.cli.text.output.Results;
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
    facts.print(new Results(session.out(), format));
    return ExitStatus.DONE;
  }
}
