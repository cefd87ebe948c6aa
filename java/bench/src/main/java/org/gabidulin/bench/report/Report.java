package org.gabidulin.bench.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.gabidulin.bench.Core;

/**
 * Measures each table of docs/performance.md, prints it, and puts it between its two markers on
 * that page.
 */
public final class Report {
  private Report() {}

  /** Takes the project's root folder, and then the names of some tables, or none for all. */
  public static void main(String[] arguments) throws IOException {
    Path root = Path.of(arguments[0]);
    Path page = root.resolve("docs/performance.md");
    Map<String, Supplier<String>> tables = tables(root);
    List<String> names = List.of(arguments).subList(1, arguments.length);
    if (!tables.keySet().containsAll(names)) {
      System.err.println("The tables are: " + String.join(" ", tables.keySet()));
      System.exit(2);
    }
    String machine = machine();
    System.out.print(machine);
    replace(page, "machine", machine);
    for (Map.Entry<String, Supplier<String>> table : tables.entrySet()) {
      if (names.isEmpty() || names.contains(table.getKey())) {
        System.out.println("\n" + table.getKey() + ":");
        replace(page, table.getKey(), table.getValue().get());
      }
    }
  }

  private static Map<String, Supplier<String>> tables(Path root) {
    var programs = new Programs(root.resolve("build"));
    var jmh = new Jmh();
    var engines = new EngineTables(programs, jmh);
    var scale = new ScaleTables(programs, jmh);
    var families = new FamilyTables(jmh);
    var tables = new LinkedHashMap<String, Supplier<String>>();
    tables.put("survey", new SurveyTable(programs, jmh)::all);
    tables.put("decoding", rounds(4, () -> engines.decoding(root.resolve("docs/performance.png"))));
    tables.put("awkward", rounds(2, engines::awkwardSizes));
    tables.put("bases", rounds(3, engines::bases));
    tables.put("clean", engines::cleanWords);
    tables.put("encoding", engines::encoding);
    tables.put("peak", engines::shareOfPeak);
    tables.put("batches", rounds(2, scale::batchSizes));
    tables.put("threads", rounds(3, scale::threads));
    tables.put("opening", scale::opening);
    tables.put("packets", rounds(2, new PacketTables(programs, jmh)::all));
    var pairs = new PairTables(programs);
    tables.put("tunnel", () -> TunnelTable.latency(programs));
    tables.put("flood", () -> FloodTable.openings(programs));
    tables.put("streams", () -> StreamTable.streams(programs));
    tables.put(
        "downloads", () -> DownloadTables.againstLoss(programs, root.resolve("docs/goodput.png")));
    tables.put("shares", () -> DownloadTables.onOtherPaths(programs));
    tables.put("codec", CodecTable::throughput);
    tables.put("pairs", rounds(3, pairs::batches));
    tables.put("families", rounds(3, pairs::families));
    tables.put("cryptography", rounds(6, pairs::singleWords));
    tables.put("decoders", families::decoders);
    tables.put("interleaved", new SimulationTables(programs)::interleaved);
    tables.put("searches", families::searches);
    var odd = new OddTables(programs, jmh);
    tables.put("odd", odd::decoding);
    tables.put("rows", odd::rows);
    return tables;
  }

  /** Each round prints the best figures so far. The property {@code rounds} caps their number. */
  private static Supplier<String> rounds(int wanted, Supplier<String> table) {
    int count = Math.max(1, Math.min(wanted, Integer.getInteger("rounds", wanted)));
    return () -> {
      String text = "";
      for (int round = 1; round <= count; round++) {
        System.out.println("round " + round + " of " + count);
        text = table.get();
      }
      return text;
    };
  }

  private static String machine() throws IOException {
    List<String> cpu = Files.readAllLines(Path.of("/proc/cpuinfo"));
    return "%s (family %s, model %s), %s cores, Java %s. Engines: %s.\n"
        .formatted(
            property(cpu, "model name"),
            property(cpu, "cpu family"),
            property(cpu, "model"),
            Runtime.getRuntime().availableProcessors(),
            System.getProperty("java.version"),
            Core.available().stream()
                .map(core -> "`" + core + "`")
                .collect(Collectors.joining(", ")));
  }

  private static String property(List<String> lines, String name) {
    return lines.stream()
        .filter(line -> line.matches(name + "\\s*:.*"))
        .map(line -> line.substring(line.indexOf(':') + 1).strip())
        .findFirst()
        .orElse("unknown");
  }

  private static void replace(Path page, String name, String table) throws IOException {
    String text = Files.readString(page);
    String opening = "<!-- " + name + " -->\n";
    int start = text.indexOf(opening);
    int end = text.indexOf("<!-- end -->", start);
    if (start < 0 || end < 0) {
      throw new IOException(page + " has no markers for the table " + name);
    }
    Files.writeString(
        page, text.substring(0, start) + opening + "\n" + table + "\n" + text.substring(end));
  }
}
