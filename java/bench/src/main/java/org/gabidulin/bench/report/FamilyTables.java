package org.gabidulin.bench.report;

import static org.gabidulin.bench.report.Table.number;
import static org.gabidulin.bench.report.Table.withRatio;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gabidulin.bench.LowRankBenchmark;
import org.gabidulin.bench.PacketBenchmark;
import org.gabidulin.bench.ResearchBenchmark;
import org.gabidulin.codes.packet.PacketFormat;

/** The tables of the packet codec, and of the decoders that run on the reference model. */
final class FamilyTables {
  private final Programs programs;
  private final Jmh jmh;

  FamilyTables(Programs programs, Jmh jmh) {
    this.programs = programs;
    this.jmh = jmh;
  }

  String packets() {
    Table<String> table =
        new Table<>(
            "Gbit/s of data (times plain network decoding)",
            List.of("clean", "twoForged", "fourLost"),
            damage -> damage.replace("Forged", " forged").replace("Lost", " lost"));
    double plain = programs.rlnc(12, 1408);
    table.row(
        "ISA-L, correcting nothing", damage -> number(damage.equals("clean") ? plain : Double.NaN));
    for (String method : List.of("decode", "deliverEarly")) {
      table.row(
          method.equals("decode") ? "at closing" : "delivering early",
          damage -> {
            double nanos = jmh.time(PacketBenchmark.class, method, Map.of("damage", damage));
            double rate = 8.0 * PacketFormat.standard().capacity() / nanos;
            return withRatio(rate, rate / plain);
          });
    }
    return table.toString();
  }

  String decoders() {
    Table<String> table =
        new Table<>(
            "µs a word (times the plain decoder's), for (q,m,n,k)",
            List.of("2-8-8-4", "2-32-32-16", "4-16-16-8", "3-20-20-10"),
            size -> "(" + size.replace('-', ',') + ")");
    var plain = new HashMap<String, Double>();
    for (String decoder : List.of("plain", "gao", "erasures", "kk", "twisted")) {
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
