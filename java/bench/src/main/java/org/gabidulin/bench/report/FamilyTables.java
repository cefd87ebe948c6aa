package org.gabidulin.bench.report;

import static org.gabidulin.bench.report.Table.number;
import static org.gabidulin.bench.report.Table.withRatio;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gabidulin.bench.LowRankBenchmark;
import org.gabidulin.bench.ResearchBenchmark;

/** The tables of the decoders that run on the reference model. */
final class FamilyTables {
  private final Jmh jmh;

  FamilyTables(Jmh jmh) {
    this.jmh = jmh;
  }

  String decoders() {
    Table<String> table =
        new Table<>(
            "µs a word (times the plain decoder's), for (q,m,n,k)",
            List.of("2-8-8-4", "2-32-32-16", "4-16-16-8", "3-20-20-10"),
            size -> "(" + size.replace('-', ',') + ")");
    var plain = new HashMap<String, Double>();
    for (String decoder : List.of("plain", "gao", "erasures", "kk")) {
      table.row(
          decoder,
          size -> {
            double micros =
                jmh.time(
                    ResearchBenchmark.class, "decode", Map.of("size", size, "decoder", decoder));
            return withRatio(micros, micros / plain.computeIfAbsent(size, key -> micros));
          });
    }
    return table.toString();
  }

  String searches() {
    Table<String> table = new Table<>("", List.of("measured"), heading -> heading);
    table.row(
        "closest codewords at (8,8,4), million rows a second",
        column -> number(1e3 / jmh.time(ResearchBenchmark.class, "closestRow", Map.of())));
    table.row(
        "an MV list for q = 3, m = 8, l = 2, k = 3, L = 3, µs",
        column -> number(jmh.time(ResearchBenchmark.class, "mv", Map.of())));
    for (String side : List.of("16", "30", "100", "512")) {
      table.row(
          "recovery of a " + side + "×" + side + " matrix of rank 3 in a 1 GiB heap, ms",
          column -> number(jmh.time(LowRankBenchmark.class, "recover", Map.of("side", side))));
    }
    return table.toString();
  }
}
