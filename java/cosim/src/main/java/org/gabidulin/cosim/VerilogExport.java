package org.gabidulin.cosim;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.gabidulin.codes.gabidulin.GabidulinCode;

/**
 * The files that make a code's decoder and encoder: the design under rtl/, self-checking
 * testbenches under test/, a clock constraint under constraints/, and FuseSoC core files. The files
 * that depend on the code carry its name and the rest are the same for every code, so several codes
 * can share a folder and a design.
 */
public final class VerilogExport {
  private final Design design;
  private final String name;

  /**
   * Prepares the export of the modules {@code name_decoder} and {@code name_encoder}.
   *
   * @throws IllegalArgumentException if the cores cannot serve the code or the options, or the name
   *     is unfit
   */
  public VerilogExport(GabidulinCode code, CoreOptions options, String name) {
    this.design = new Design(code, options);
    if (!name.matches("[A-Za-z][A-Za-z0-9_]{0,63}")) {
      throw new IllegalArgumentException(
          "the name must be a letter and up to 63 more letters, digits or underscores, but is '%s'"
              .formatted(name));
    }
    if (Resources.MODULES.contains(name.toLowerCase(Locale.ROOT) + "_decoder")) {
      throw new IllegalArgumentException("the name '" + name + "' belongs to the shared modules");
    }
    this.name = name;
  }

  /** Returns a name that states a code's sizes, such as {@code gabidulin_m8_n8_k4}. */
  public static String defaultName(GabidulinCode code) {
    return "gabidulin_m" + code.field().degree() + "_n" + code.n() + "_k" + code.k();
  }

  /** Returns the clocks from a word's last beat to its message's first, without stalls. */
  public int decoderLatency() {
    return Core.DECODER.latency(design);
  }

  /** Returns each file's text by its path. */
  public SortedMap<String, String> files() {
    SortedMap<String, String> files = sources();
    files.putAll(projectFiles());
    for (Core core : Core.values()) {
      String stem = "test/" + name + "_" + core;
      files.putAll(new Testbench(design, core).files(stem, templateValues(core)));
    }
    files.put(
        "test/gabidulin_stream_test.v", Resources.text("testbench/export/gabidulin_stream_test.v"));
    return files;
  }

  /**
   * Returns the {@link #files} that are to go in a folder, and writes nothing.
   *
   * @param overwrite whether a file with other contents may be replaced
   * @throws IllegalArgumentException if one would be and may not
   */
  public SortedMap<String, String> filesFor(Path folder, boolean overwrite) throws IOException {
    SortedMap<String, String> files = files();
    for (var file : files.entrySet()) {
      Path path = folder.resolve(file.getKey());
      if (!overwrite
          && Files.exists(path)
          && !Arrays.equals(Files.readAllBytes(path), file.getValue().getBytes(UTF_8))) {
        throw new IllegalArgumentException(
            path + " exists with other contents: choose another --name or --out, or give --force");
      }
    }
    return files;
  }

  static void write(Map<String, String> files, Path folder) throws IOException {
    for (var file : files.entrySet()) {
      Path path = folder.resolve(file.getKey());
      Files.createDirectories(path.getParent());
      Files.writeString(path, file.getValue());
    }
  }

  /** Returns the text of each synthesizable file, by its path. */
  SortedMap<String, String> sources() {
    var files = new TreeMap<String, String>();
    sharedPaths().forEach(path -> files.put(path, Resources.text(path)));
    for (Core core : Core.values()) {
      List<Parameter> parameters =
          design.kind() == DecoderKind.SERIAL
              ? new CoreParameters(design.code()).of(core)
              : new PipelineParameters(design).of(core);
      Map<String, Object> values = templateValues(core);
      values.put("BINDINGS", parameters.stream().map(Parameter::binding).collect(joining(",\n")));
      values.put(
          "DECLARATIONS", parameters.stream().map(Parameter::declaration).collect(joining("\n")));
      values.putAll(sidePorts(core));
      String stem = "rtl/" + name + "_" + core;
      files.put(stem + ".v", Resources.filled("testbench/export/core.v.in", values));
      files.put(stem + ".vh", Resources.filled("testbench/export/core.vh.in", values));
    }
    return files;
  }

  /** Returns the wrapper's lines for tid and s_axis_tuser. A pipelined module always has a tid. */
  private Map<String, String> sidePorts(Core core) {
    var ports = new StringBuilder();
    var connections = new StringBuilder();
    String wires = "";
    if (core.takesErasures(design)) {
      ports.append("    input  wire [1:0] s_axis_tuser,\n");
      connections.append("      .s_axis_tuser (s_axis_tuser),\n");
    }
    if (design.options().idBits() > 0) {
      String range = "[" + (design.options().idBits() - 1) + ":0]";
      ports.append("    input  wire " + range + " s_axis_tid,\n");
      ports.append("    output wire " + range + " m_axis_tid,\n");
      connections.append("      .s_axis_tid   (s_axis_tid),\n      .m_axis_tid   (m_axis_tid),\n");
    } else if (design.kind() != DecoderKind.SERIAL) {
      wires = "  wire unused_id;\n\n";
      connections.append("      .s_axis_tid   (1'b0),\n      .m_axis_tid   (unused_id),\n");
    }
    return Map.of(
        "SIDE_PORTS", ports.toString(), "SIDE_CONNECTIONS", connections.toString(), "WIRES", wires);
  }

  /** Every export has them all, so that any one's gabidulin.core serves a whole design. */
  private static List<String> sharedPaths() {
    return Resources.MODULES.stream().map(module -> "rtl/" + module + ".v").toList();
  }

  private Map<String, String> projectFiles() {
    int megahertz = design.kind() == DecoderKind.SERIAL ? 50 : 100;
    String shared = sharedPaths().stream().map(path -> "      - " + path).collect(joining("\n"));
    Map<String, Object> values = templateValues(Core.DECODER);
    values.putAll(Map.of("MHZ", megahertz, "NANOSECONDS", 1000 / megahertz, "SOURCES", shared));
    return Map.of(
        "gabidulin.core",
        Resources.filled("testbench/export/shared.core.in", values),
        name + ".core",
        Resources.filled("testbench/export/fusesoc.core.in", values),
        "constraints/" + name + ".sdc",
        Resources.filled("testbench/export/clock.sdc.in", values),
        "constraints/" + name + ".lpf",
        Resources.filled("testbench/export/clock.lpf.in", values));
  }

  private Map<String, Object> templateValues(Core core) {
    return new HashMap<>(
        Map.of(
            "NAME",
            name,
            "ROLE",
            core,
            "MODULE",
            core.module(design),
            "IN_TOP_BIT",
            core.inputLanes(design) * design.laneBits() - 1,
            "OUT_TOP_BIT",
            design.lanes() * design.laneBits() - 1,
            "CODE",
            design.code(),
            "POINTS",
            design.code().points()));
  }
}
