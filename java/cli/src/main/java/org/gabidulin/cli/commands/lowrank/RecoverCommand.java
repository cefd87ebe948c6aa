package org.gabidulin.cli.commands.lowrank;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.InAndOut;
import org.gabidulin.cli.frame.OutputFile;
import org.gabidulin.cli.frame.Progress;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.cli.options.FormatOption;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.codes.lowrank.Complex;
import org.gabidulin.codes.lowrank.LowRankRecovery;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code gabidulin lowrank recover}. */
@Command(
    name = "recover",
    description = "Find the matrix that has the given measurements, or exit with 1.",
    footer = {"", "Example:", "  gabidulin lowrank recover measurements.json matrix.csv"})
final class RecoverCommand implements Subcommand {
  @Mixin private FormatOption format = new FormatOption();

  @Mixin private InAndOut files = new InAndOut();

  @Override
  public int run(Session session) throws IOException {
    MeasurementFile file;
    try (InputStream in = files.open(session)) {
      file = MeasurementFile.read(in);
    }
    LowRankRecovery recovery = file.recovery();
    try (OutputFile out = files.create(session)) {
      Optional<List<List<Complex>>> matrix = Progress.during(session, "recover", file::recover);
      if (matrix.isEmpty()) {
        session.note(
            "no %s by %s matrix of rank at most %s has these measurements"
                .formatted(recovery.rows(), recovery.columns(), recovery.rank()));
        return ExitStatus.UNDECODABLE;
      }
      out.stream().write(text(matrix.get(), file).getBytes(UTF_8));
      out.commit();
    }
    return ExitStatus.DONE;
  }

  private String text(List<List<Complex>> matrix, MeasurementFile file) {
    List<List<String>> rows =
        matrix.stream()
            .map(row -> row.stream().map(entry -> file.format(entry, file.notation())).toList())
            .toList();
    if (format.json()) {
      return Json.of("matrix", rows) + "\n";
    }
    var csv = new StringBuilder();
    rows.forEach(row -> csv.append(String.join(",", row)).append('\n'));
    return csv.toString();
  }
}
