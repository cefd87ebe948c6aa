package org.gabidulin.cosim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.BinaryField;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerilogExportTest {
  private static final GabidulinCode AES = GabidulinCode.of(BinaryField.of(8, 0x11B), 8, 4);

  private static final CoreOptions SERIAL = CoreOptions.of(DecoderKind.SERIAL);

  @TempDir Path folder;

  static Stream<GabidulinCode> codes() {
    return Stream.of(
        Codes.of(1, 1, 1),
        Codes.of(2, 2, 1),
        Codes.of(3, 3, 1),
        Codes.of(5, 5, 5),
        Codes.of(7, 6, 1).withS(-2),
        Codes.of(9, 5, 3).withSystematic(true),
        Codes.of(32, 2, 1));
  }

  @ParameterizedTest
  @MethodSource("codes")
  void testbenchesPassUnderIcarus(GabidulinCode code) throws IOException {
    write(new VerilogExport(code, SERIAL, "a"), false);
    assertTrue(icarus("-s a_decoder_tb").endsWith("PASS\n"));
    assertTrue(icarus("-s a_encoder_tb").endsWith("PASS\n"));
  }

  static Stream<Design> designs() {
    return Stream.of(
        Designs.pipelined(Codes.of(1, 1, 1), 1),
        new Design(
            Codes.of(5, 5, 1).withS(2), Designs.options(DecoderKind.PIPELINED, 2, true, 3, 1)),
        Designs.pipelined(Codes.TINY, 4),
        new Design(Codes.of(4, 3, 1), Designs.options(DecoderKind.ERASURES, 1, false, 1, 1)),
        new Design(Codes.of(3, 2, 1), Designs.options(DecoderKind.PAIRS, 1, true, 2, 0)));
  }

  @ParameterizedTest
  @MethodSource("designs")
  void testbenchesOfThePipelinedCoresPassUnderIcarus(Design design) throws IOException {
    write(new VerilogExport(design.code(), design.options(), "a"), false);
    assertTrue(icarus("-s a_decoder_tb").endsWith("PASS\n"));
    assertTrue(icarus("-s a_encoder_tb").endsWith("PASS\n"));
  }

  @Test
  void testbenchPassesUnderVerilator() throws IOException {
    Tools.assumeSimulator();
    write(new VerilogExport(Codes.TINY, CoreOptions.pipelined(2), "a"), false);
    String build = "verilator --binary --timing -Irtl --top-module a_decoder_tb rtl/*.v test/*.v";
    String unoptimized = " -MAKEFLAGS 'OPT_FAST=-O0 OPT_GLOBAL=-O0'";
    assertTrue(shell(build + unoptimized + " && obj_dir/Va_decoder_tb").contains("\nPASS\n"));
  }

  @ParameterizedTest
  @CsvSource({
    "rtl/*.v top.v, `timescale 1ns/1ps",
    "top.v rtl/*.v, `timescale 1ns/1ps",
    "top.v rtl/*.v, ''"
  })
  void coresBuildBesideAUsersTimescaleInAnyOrder(String files, String timescale)
      throws IOException {
    Tools.assume("verilator");
    write(new VerilogExport(Codes.TINY, CoreOptions.pipelined(2), "a"), false);
    String wrapper = Files.readString(folder.resolve("rtl/a_decoder.v"));
    Files.writeString(
        folder.resolve("top.v"),
        timescale
            + "\n"
            + wrapper.replace("module a_decoder", "module top").replaceAll("/\\*.*\\*/", ""));
    assertEquals("", shell("verilator --lint-only -Irtl --top-module top " + files));
  }

  @Test
  void coreFilesListEveryOtherFileOnce() throws IOException {
    var files =
        new VerilogExport(Codes.TINY, CoreOptions.pipelined(2), "a").filesFor(folder, false);
    List<String> listed = listedIn(files.remove("a.core") + files.remove("gabidulin.core"));
    assertEquals(List.copyOf(files.keySet()), listed.stream().sorted().toList());
    assertTrue(files.get("constraints/a.sdc").contains("-period 10 [get_ports aclk]"));
  }

  /** The design is what a user's FuseSoC core gets by depending on both. */
  @Test
  void twoCodesShareOneDesignAndOneCoreOfModules() throws IOException {
    Tools.assume("iverilog");
    write(new VerilogExport(Codes.TINY, CoreOptions.pipelined(2), "a"), false);
    write(new VerilogExport(Codes.of(3, 3, 1), CoreOptions.of(DecoderKind.PAIRS), "b"), false);
    var sources = new StringBuilder();
    for (String core : List.of("gabidulin", "a", "b")) {
      String text = Files.readString(folder.resolve(core + ".core"));
      assertEquals(
          !core.equals("gabidulin"), text.contains("depend: [\"gabidulin:shared:modules\"]"));
      listedIn(text).stream()
          .filter(path -> path.matches("rtl/.*\\.v"))
          .forEach(path -> sources.append(' ').append(path));
    }
    assertEquals("", shell("iverilog -g2005 -I rtl -s a_decoder -s b_decoder -o both" + sources));
  }

  private static List<String> listedIn(String core) {
    return Pattern.compile("(?m)^ +- ([\\w/.]+)")
        .matcher(core)
        .results()
        .map(m -> m.group(1))
        .toList();
  }

  @Test
  void testbenchFailsOnAWrongBeatAndOnMissingVectors() throws IOException {
    Tools.assume("iverilog");
    write(new VerilogExport(Codes.TINY, SERIAL, "a"), false);
    Path answers = folder.resolve("test/a_decoder_out.hex");
    Files.writeString(answers, Files.readString(answers).replaceFirst("04_1", "00_1"));
    assertFails(IOException.class, "FAIL a_decoder_tb.test: beat", () -> icarus("-s a_decoder_tb"));
    Files.delete(answers);
    assertFails(IOException.class, "cannot read", () -> icarus("-s a_decoder_tb"));
  }

  @ParameterizedTest
  @CsvSource({
    "M = 4, M = 33, M_must_be_from_1_to_32",
    "N = 4, N = 5, N_must_be_from_1_to_M",
    "K = 2, K = 0, K_must_be_from_1_to_N",
    "K = 2, K = 5, K_must_be_from_1_to_N",
    "S = 1, S = 2, S_must_be_coprime_to_M",
    "BASIS = , BASIS = 1 ^, BASIS_must_describe_a_normal_basis"
  })
  void illegalParametersStopEveryToolWithAMessage(String legal, String illegal, String message)
      throws IOException {
    write(new VerilogExport(Codes.TINY, SERIAL, "a"), false);
    assertStopsEveryTool(legal, illegal, message);
  }

  @ParameterizedTest
  @CsvSource({
    "B = 2, B = 0, B_must_be_from_1_to_N",
    "B = 2, B = 5, B_must_be_from_1_to_N",
    "RADIUS = 1, RADIUS = 2, RADIUS_must_be_from_0_to_half_of_N_minus_K",
    "S = 1;, S = 2;, S_must_be_coprime_to_M"
  })
  void illegalWidthsAndRadiiStopEveryToolWithAMessage(String legal, String illegal, String message)
      throws IOException {
    write(new VerilogExport(Codes.TINY, CoreOptions.pipelined(2), "a"), false);
    assertStopsEveryTool(" " + legal, " " + illegal, message);
  }

  private void assertStopsEveryTool(String legal, String illegal, String message)
      throws IOException {
    Tools.assume("iverilog", "verilator", "yosys");
    Path parameters = folder.resolve("rtl/a_decoder.vh");
    Files.writeString(parameters, Files.readString(parameters).replace(legal, illegal));
    for (String tool :
        List.of(
            "iverilog -g2005 -I rtl -s a_decoder rtl/*.v",
            "verilator --lint-only -Irtl rtl/a_decoder.v",
            "yosys -q -p 'read_verilog -defer rtl/*.v; hierarchy -check -top a_decoder'")) {
      assertFails(IOException.class, message, () -> shell(tool));
    }
  }

  @Test
  void filesWithOtherContentsAreKeptUnlessOverwritingIsAllowed() throws IOException {
    write(new VerilogExport(Codes.BYTES, SERIAL, "a"), false);
    write(new VerilogExport(Codes.BYTES, SERIAL, "a"), false);
    Path missing = folder.resolve("rtl/a_decoder.v");
    Files.delete(missing);
    var other = new VerilogExport(AES, SERIAL, "a");
    assertFails(IllegalArgumentException.class, "other contents", () -> write(other, false));
    assertFalse(Files.exists(missing));
    write(other, true);
    assertEquals(
        other.sources().get("rtl/a_decoder.vh"),
        Files.readString(folder.resolve("rtl/a_decoder.vh")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "8bit", "a-b", "../a", "gabidulin", "gabidulin_pipelined"})
  void unfitNamesAreRefused(String name) {
    assertFails(
        IllegalArgumentException.class, "name", () -> new VerilogExport(Codes.TINY, SERIAL, name));
  }

  @ParameterizedTest
  @CsvSource({"2, 33", "3, 4", "4, 4"})
  void otherFieldsAreRefused(int q, int m) {
    var code = GabidulinCode.of(FiniteField.of(q, m), 4, 2);
    assertFails(
        IllegalArgumentException.class, "need q = 2", () -> new VerilogExport(code, SERIAL, "a"));
  }

  @Test
  void everyModuleIsExported() throws IOException {
    try (Stream<Path> files = Files.list(Path.of(System.getProperty("gabidulin.root"), "rtl"))) {
      assertEquals(
          files.map(file -> file.getFileName().toString()).sorted().toList(),
          Resources.MODULES.stream().map(module -> module + ".v").toList());
    }
  }

  private void write(VerilogExport export, boolean overwrite) throws IOException {
    VerilogExport.write(export.filesFor(folder, overwrite), folder);
  }

  private String icarus(String tops) throws IOException {
    Tools.assume("iverilog");
    return shell("iverilog -g2005 -I rtl " + tops + " -o tb rtl/*.v test/*.v && vvp -n tb");
  }

  private String shell(String command) throws IOException {
    return Verilator.run(folder, List.of("sh", "-c", command));
  }

  private static void assertFails(Class<? extends Exception> kind, String text, Executable action) {
    String message = assertThrows(kind, action).getMessage();
    assertTrue(message.contains(text), message);
  }
}
