package org.gabidulin.cosim;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Shows that each check of a core can fail. {@code make faults} runs the slow tests. */
class PlantedFaultsTest {
  private static final Map<String, Design> DESIGNS =
      Map.of(
          "serial",
          Designs.of(DecoderKind.SERIAL, Codes.of(6, 6, 2)),
          "pipelined",
          new Design(Codes.of(6, 6, 2), Designs.options(DecoderKind.PIPELINED, 4, false, 2, 2)),
          "twelve",
          Designs.pipelined(Codes.of(12, 12, 6), 3),
          "odd",
          Designs.pipelined(Codes.of(12, 7, 2), 1),
          "butterflies",
          Designs.pipelined(Codes.of(16, 9, 7), 9),
          "erasures",
          Designs.of(DecoderKind.ERASURES, Codes.TINY),
          "pairs",
          Designs.of(DecoderKind.PAIRS, Codes.of(6, 5, 2)));
  private static final int FRAMES = 2_000;

  @TempDir Path folder;

  /** A line of testbench/faults.txt. */
  record Fault(
      String name, String design, String module, String text, String replacement, boolean hidden) {
    String path() {
      return "rtl/" + module + ".v";
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Fault> faults() throws IOException {
    Path table = Path.of(System.getProperty("gabidulin.root"), "testbench", "faults.txt");
    return Files.readAllLines(table).stream()
        .filter(line -> !line.startsWith("#"))
        .map(line -> line.split(" ; ", -1))
        .map(
            fields ->
                new Fault(
                    fields[0], fields[1], fields[2], fields[3], fields[4], fields.length > 5));
  }

  /** Random words meet these in fewer than one frame in 500. */
  static Stream<Fault> rareFaults() throws IOException {
    return faults().filter(fault -> List.of("twelve", "odd").contains(fault.design()));
  }

  static Stream<Design> designs() {
    return DESIGNS.values().stream();
  }

  @ParameterizedTest
  @MethodSource("faults")
  void everyFaultHasExactlyOnePlace(Fault fault) {
    assertEquals(2, Resources.text(fault.path()).split(Pattern.quote(fault.text()), -1).length);
  }

  @ParameterizedTest
  @MethodSource("rareFaults")
  void exportedTestbenchCatchesFaultsThatRandomWordsMiss(Fault fault) throws IOException {
    plant(fault);
    String printed = testbench();
    assertTrue(printed.contains("FAIL a_decoder_tb"), printed);
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("designs")
  void designsPassWithoutAFault(Design design) throws IOException {
    export(design);
    assertEquals(Optional.empty(), mismatch(design, true));
    assertEquals(Optional.empty(), mismatch(design, false));
    assertTrue(testbench().endsWith("PASS\n"));
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("faults")
  void everyCheckCatchesEveryFault(Fault fault) throws IOException {
    Design design = plant(fault);
    Optional<String> stepByStep = mismatch(design, true);
    assertAll(
        fault.name(),
        () -> assertTrue(stepByStep.isPresent(), "step by step"),
        () -> assertEquals(fault.hidden(), mismatch(design, false).isEmpty(), "at the ports"),
        () ->
            assertEquals(
                !fault.hidden(), testbench().contains("FAIL a_decoder_tb"), "by the testbench"));
    System.out.printf("caught: %s%n  %s%n", fault, stepByStep.orElseThrow());
  }

  private void export(Design design) throws IOException {
    var export = new VerilogExport(design.code(), design.options(), "a");
    VerilogExport.write(export.filesFor(folder, false), folder);
  }

  private Design plant(Fault fault) throws IOException {
    Design design = DESIGNS.get(fault.design());
    export(design);
    Path module = folder.resolve(fault.path());
    Files.writeString(module, Files.readString(module).replace(fault.text(), fault.replacement()));
    return design;
  }

  private Optional<String> mismatch(Design design, boolean probed) throws IOException {
    Tools.assumeSimulator();
    return Cosimulation.of(design.code(), design.options(), folder, null, !probed, FRAMES, 1)
        .run(() -> {})
        .stream()
        .flatMap(outcome -> outcome.mismatch().stream())
        .findFirst();
  }

  private String testbench() throws IOException {
    Tools.assume("iverilog");
    String command =
        "iverilog -I rtl -s a_decoder_tb -o tb rtl/*.v test/*.v && { vvp -n tb || :; }";
    return Verilator.run(folder, List.of("sh", "-c", command));
  }
}
