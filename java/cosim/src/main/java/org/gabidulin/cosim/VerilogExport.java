package org.gabidulin.cosim;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.family.Models;

/**
 * The files that make a code's decoder and encoder: the design under rtl/, and self-checking
 * testbenches under test/. The files that depend on the code carry its name and the rest are the
 * same for every code, so several codes can share a folder and a design.
 */
public final class VerilogExport {
  /** Enough for every kind of frame that {@link Stimulus} makes, and every rank up to 32. */
  private static final int TEST_FRAMES = 48;

  private final GabidulinCode code;
  private final String name;

  /**
   * Prepares the export of the modules {@code name_decoder} and {@code name_encoder}.
   *
   * @throws IllegalArgumentException if the cores cannot serve the code, or the name is unfit
   */
  public VerilogExport(GabidulinCode code, String name) {
    Core.requireSupported(code);
    if (!name.matches("[A-Za-z][A-Za-z0-9_]{0,63}")) {
      throw new IllegalArgumentException(
          "the name must be a letter and up to 63 more letters, digits or underscores, but is '%s'"
              .formatted(name));
    }
    if (name.equalsIgnoreCase("gabidulin")) {
      throw new IllegalArgumentException("the name '" + name + "' belongs to the shared modules");
    }
    this.code = code;
    this.name = name;
  }

  /** Returns a name that states a code's sizes, such as {@code gabidulin_m8_n8_k4}. */
  public static String defaultName(GabidulinCode code) {
    return "gabidulin_m" + code.field().degree() + "_n" + code.n() + "_k" + code.k();
  }

  /** Returns the clocks from a word's last beat to its message's first, without stalls. */
  public int decoderLatency() {
    return Core.DECODER.latency(code);
  }

  /**
   * Writes the files, and returns their paths within the folder.
   *
   * @param overwrite whether a file with other contents may be replaced
   * @throws IllegalArgumentException if one would be and may not; then nothing is written
   */
  public List<String> writeTo(Path folder, boolean overwrite) throws IOException {
    SortedMap<String, String> files = filesFor(folder, overwrite);
    write(files, folder);
    return List.copyOf(files.keySet());
  }

  /** As {@link #writeTo}, but writes nothing, and returns each file's text by its path. */
  public SortedMap<String, String> filesFor(Path folder, boolean overwrite) throws IOException {
    SortedMap<String, String> files = design();
    files.putAll(testbenches());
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
  SortedMap<String, String> design() {
    var files = new TreeMap<String, String>();
    for (String module : Resources.MODULES) {
      files.put("rtl/" + module + ".v", Resources.text("rtl/" + module + ".v"));
    }
    var constants = new CoreParameters(code);
    for (Core core : Core.values()) {
      List<Parameter> parameters = constants.of(core);
      Map<String, Object> values = templateValues(core);
      values.put("BINDINGS", parameters.stream().map(Parameter::binding).collect(joining(",\n")));
      values.put(
          "DECLARATIONS", parameters.stream().map(Parameter::declaration).collect(joining("\n")));
      String stem = "rtl/" + name + "_" + core;
      files.put(stem + ".v", Resources.filled("testbench/export/core.v.in", values));
      files.put(stem + ".vh", Resources.filled("testbench/export/core.vh.in", values));
    }
    return files;
  }

  private Map<String, String> testbenches() {
    var files = new HashMap<String, String>();
    files.put(
        "test/gabidulin_stream_test.v", Resources.text("testbench/export/gabidulin_stream_test.v"));
    var model = Models.of(code);
    for (Core core : Core.values()) {
      List<Frame> in =
          Stream.generate(new Stimulus(code, core, 1)::next).limit(TEST_FRAMES).toList();
      List<Frame> out = in.stream().map(frame -> core.answer(code, model, frame)).toList();
      Map<String, Object> values = templateValues(core);
      values.put("IN_BEATS", in.stream().mapToInt(frame -> frame.data().size()).sum());
      values.put("OUT_BEATS", TEST_FRAMES * core.outputs(code));
      values.put("LATENCY", core.latency(code));
      String stem = "test/" + name + "_" + core;
      files.put(stem + "_tb.v", Resources.filled("testbench/export/tb.v.in", values));
      files.put(stem + "_in.hex", hex(in));
      files.put(stem + "_out.hex", hex(out));
    }
    return files;
  }

  private Map<String, Object> templateValues(Core core) {
    return new HashMap<>(
        Map.of(
            "NAME", name,
            "ROLE", core,
            "TOP_BIT", Byte.SIZE * code.field().elementBytes() - 1,
            "CODE", code,
            "POINTS", code.points()));
  }

  /** Returns a line for each beat: its tuser, tlast and tdata. */
  private String hex(List<Frame> frames) {
    String format = "%02x_%x_%0" + 2 * code.field().elementBytes() + "x\n";
    var text = new StringBuilder();
    for (Frame frame : frames) {
      List<Long> data = frame.data();
      for (int i = 0; i < data.size(); i++) {
        text.append(format.formatted(frame.user(), i == data.size() - 1 ? 1 : 0, data.get(i)));
      }
    }
    return text.toString();
  }
}
