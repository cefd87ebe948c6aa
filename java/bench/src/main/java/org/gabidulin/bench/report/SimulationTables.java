package org.gabidulin.bench.report;

import static org.gabidulin.bench.report.Table.number;

import java.util.List;

/** The table of {@code simulate}, timed as a whole command on one thread. */
final class SimulationTables {
  private final Programs programs;

  SimulationTables(Programs programs) {
    this.programs = programs;
  }

  String interleaved() {
    Table<String> table =
        new Table<>(
            "words a second, with shared", List.of("locations", "values"), shared -> shared);
    table.row(
        "(7,7,2) of order 2, at rank 3",
        shared -> rate(shared, "--m=7 --k=2 --order=2 --rank=3", 10_000_000));
    table.row(
        "(16,16,6) of order 4, at rank 8",
        shared -> rate(shared, "--m=16 --k=6 --order=4 --rank=8", 2_000_000));
    table.row(
        "(20,20,8) of order 2, at rank 8",
        shared -> rate(shared, "--m=20 --k=8 --order=2 --rank=8", 1_000_000));
    return table.toString();
  }

  private String rate(String shared, String code, int words) {
    String command =
        "simulate --family=interleaved --threads=1 --shared=%s --words=%s %s"
            .formatted(shared, words, code);
    long start = System.nanoTime();
    Programs.output(programs.gabidulin((Object[]) command.split(" ", -1)));
    return number(words * 1e9 / (System.nanoTime() - start));
  }
}
