package org.gabidulin.bench.report;

import static org.gabidulin.bench.report.Table.number;
import static org.gabidulin.bench.report.Table.withRatio;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gabidulin.bench.CodingBenchmark;
import org.gabidulin.bench.LinkBenchmark;
import org.gabidulin.bench.PacketBenchmark;
import org.gabidulin.bench.StreamBenchmark;
import org.gabidulin.codes.packet.Mixing;
import org.gabidulin.codes.packet.PacketFormat;

/** The tables of the packet codec. */
final class PacketTables {
  private static final int BASELINE_PAYLOAD = 1408;

  private record Case(int n, int k, String damage) {
    String size() {
      return "(" + n + "," + k + ")";
    }
  }

  private final Programs programs;
  private final Jmh jmh;

  /** Allocation does not depend on the machine's load, so one round measures it. */
  private final Map<String, Double> allocations = new HashMap<>();

  PacketTables(Programs programs, Jmh jmh) {
    this.programs = programs;
    this.jmh = jmh;
  }

  String all() {
    return String.join("\n", rates(), coding(), crafted(), allocation());
  }

  private String rates() {
    Table<Case> table =
        new Table<>(
            "Gbit/s of data (times plain network decoding)",
            List.of(
                new Case(16, 12, "clean"),
                new Case(16, 12, "two forged"),
                new Case(16, 12, "four lost"),
                new Case(32, 24, "four forged")),
            column -> column.size() + " " + column.damage);
    var plain = new HashMap<Integer, Double>();
    table.row(
        "ISA-L, with no damage to correct",
        column ->
            number(
                plain.computeIfAbsent(
                    column.k, k -> programs.rlnc("decode", column.n, k, BASELINE_PAYLOAD))));
    for (boolean early : List.of(false, true)) {
      table.row(
          early ? "delivering early" : "at closing",
          column -> {
            int bytes = PacketFormat.of(Mixing.GF256_11D, column.n, column.k).capacity();
            double rate = 8.0 * bytes / nanos(column, early);
            return withRatio(rate, rate / plain.getOrDefault(column.k, Double.NaN));
          });
    }
    return table.toString();
  }

  private String coding() {
    Table<Case> table =
        new Table<>(
            "Gbit/s of data (times ISA-L)",
            List.of(new Case(16, 12, "clean"), new Case(32, 24, "clean")),
            Case::size);
    for (String job : List.of("encode", "recode")) {
      table.row(
          job.equals("encode") ? "a sender" : "a relay",
          column -> {
            Map<String, String> sizes =
                Map.of("n", Integer.toString(column.n), "k", Integer.toString(column.k));
            int bytes = PacketFormat.of(Mixing.GF256_11D, column.n, column.k).capacity();
            double rate = 8.0 * bytes / jmh.time(CodingBenchmark.class, job, sizes);
            return withRatio(rate, rate / programs.rlnc(job, column.n, column.k, BASELINE_PAYLOAD));
          });
    }
    return table.toString();
  }

  private String crafted() {
    Table<Case> table =
        new Table<>(
            "µs a generation (times a clean one's)",
            List.of(new Case(16, 12, "crafted"), new Case(32, 16, "crafted")),
            Case::size);
    table.row(
        "n − k crafted packets, delivering early",
        column -> {
          double nanos = nanos(column, true);
          return withRatio(nanos / 1e3, nanos / nanos(new Case(column.n, column.k, "clean"), true));
        });
    return table.toString();
  }

  private String allocation() {
    Table<String> table =
        new Table<>("bytes allocated a packet", List.of("receiver", "relay"), role -> role);
    for (boolean lent : List.of(true, false)) {
      Map<String, String> parameters = Map.of("lent", Boolean.toString(lent));
      table.row(
          lent ? "buffers that are lent" : "buffers that may be kept",
          role ->
              number(
                  allocations.computeIfAbsent(
                      role + lent,
                      unused -> Jmh.allocation(StreamBenchmark.class, role, parameters))));
    }
    table.row(
        "the network engine, with a key",
        role ->
            number(
                allocations.computeIfAbsent(
                    role, unused -> Jmh.allocation(LinkBenchmark.class, role, Map.of()))));
    return table.toString();
  }

  private double nanos(Case column, boolean early) {
    return jmh.time(
        PacketBenchmark.class,
        "decode",
        Map.of(
            "n", Integer.toString(column.n),
            "k", Integer.toString(column.k),
            "damage", column.damage,
            "early", Boolean.toString(early)));
  }
}
