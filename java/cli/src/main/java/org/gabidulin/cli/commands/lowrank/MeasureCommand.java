package org.gabidulin.cli.commands.lowrank;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.algebra.notation.DecimalMark;
import org.gabidulin.algebra.notation.RationalNotation;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.InAndOut;
import org.gabidulin.cli.frame.OutputFile;
import org.gabidulin.cli.frame.Progress;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.cli.text.input.Table;
import org.gabidulin.codes.lowrank.Complex;
import org.gabidulin.codes.lowrank.ComplexRecovery;
import org.gabidulin.codes.lowrank.LowRankRecovery;
import org.gabidulin.settings.values.Errors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gabidulin lowrank measure}. */
@Command(
    name = "measure",
    description = "Take the measurements that determine a matrix of low rank.",
    sortOptions = false,
    footer = {"", "Example:", "  gabidulin lowrank measure --rank 3 matrix.csv measurements.json"})
final class MeasureCommand implements Subcommand {
  @Option(
      names = "--rank",
      required = true,
      paramLabel = "T",
      description = "The highest rank that is to be recoverable.")
  private int rank;

  @Option(
      names = "--any-rank",
      description =
          "Measure a matrix of higher rank too, which its measurements alone cannot give back.")
  private boolean anyRank;

  @Option(
      names = "--header",
      negatable = true,
      description =
          "Whether a first row of numbers names the columns. Needed where it is 0,1,2,...")
  private @Nullable Boolean header;

  @Option(
      names = "--row-names",
      description = "The first column names the rows, even with numbers.")
  private boolean rowNames;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "What separates cells. Default: found from the file.")
  private @Nullable Character delimiter;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "point or comma. Default: found from the file.")
  private @Nullable DecimalMark decimal;

  @Mixin private InAndOut files = new InAndOut();

  @Override
  public int run(Session session) throws IOException {
    Table table;
    try (InputStream in = files.open(session)) {
      table = Table.read(in, delimiter, header, rowNames, session::note);
    }
    List<List<Complex>> matrix = Numbers.of(table, decimal);
    Optional<List<List<Rational>>> real = Numbers.real(matrix);
    var recovery = LowRankRecovery.of(matrix.size(), matrix.get(0).size(), rank);
    var complex = ComplexRecovery.of(recovery);
    Supplier<Boolean> isLow =
        () -> real.map(recovery::isRecoverable).orElseGet(() -> complex.isRecoverable(matrix));
    if (!anyRank && !Progress.during(session, "rank", isLow)) {
      throw new IllegalArgumentException(
          ("the matrix's exact rank is above %s, so its measurements could not give it back:"
                  + " raise --rank, write rounded numbers exactly, or give --any-rank")
              .formatted(rank));
    }
    boolean fractions = table.cells().anyMatch(cell -> cell.contains("/"));
    RationalNotation notation = fractions ? RationalNotation.FRACTION : RationalNotation.DECIMAL;
    List<Complex> values =
        Progress.during(
            session,
            "measure",
            () ->
                real.map(recovery::measure)
                    .map(Numbers::complex)
                    .orElseGet(() -> complex.measure(matrix)));
    var unit =
        table.cells().anyMatch(cell -> cell.contains("j"))
            ? MeasurementFile.Unit.J
            : MeasurementFile.Unit.I;
    byte[] file =
        readable(new MeasurementFile(recovery, notation, real.isPresent() ? null : unit, values));
    try (OutputFile out = files.create(session)) {
      out.stream().write(file);
      out.commit();
    }
    session.note(
        "%s measurements of a %s by %s matrix, which has %s entries"
            .formatted(
                recovery.measurementCount(),
                recovery.rows(),
                recovery.columns(),
                recovery.rows() * recovery.columns()));
    return ExitStatus.DONE;
  }

  /** Sums are longer than entries, and no file may be written that would not open. */
  private static byte[] readable(MeasurementFile measurements) throws IOException {
    byte[] bytes = measurements.text().getBytes(UTF_8);
    try {
      MeasurementFile.read(new ByteArrayInputStream(bytes));
    } catch (IllegalArgumentException e) {
      throw Errors.at("the measurements would be too long", e);
    }
    return bytes;
  }
}
