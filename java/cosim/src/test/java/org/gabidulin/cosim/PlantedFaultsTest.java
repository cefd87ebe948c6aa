package org.gabidulin.cosim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Shows that co-simulation can fail. {@code make faults} runs the slow tests. */
class PlantedFaultsTest {
  private static final Map<String, Design> DESIGNS =
      Map.of(
          "serial", Design.serial(Codes.of(6, 6, 2)),
          "pipelined", new Design(Codes.of(6, 6, 2), Designs.options(4, false, false, 2, 2)),
          "erasures", Designs.withErasures(Codes.of(4, 4, 2)));
  private static final int FRAMES = 2_000;

  /** A line of testbench/faults.txt. */
  record Fault(String name, String design, String module, String text, String replacement) {
    String path() {
      return "rtl/" + module + ".v";
    }

    /** Returns a run on a design that has this fault. */
    Cosimulation plantedIn(Design planted) {
      Tools.assumeSimulator();
      Cosimulation sound = Cosimulation.seeded(planted, Core.DECODER, FRAMES);
      var sources = new TreeMap<>(sound.sources());
      sources.put(path(), sources.get(path()).replace(text, replacement));
      return sound.on(sources);
    }
  }

  static Stream<Fault> faults() throws IOException {
    Path table = Path.of(System.getProperty("gabidulin.root"), "testbench", "faults.txt");
    return Files.readAllLines(table).stream()
        .filter(line -> !line.startsWith("#"))
        .map(line -> line.split(" ; ", -1))
        .map(fields -> new Fault(fields[0], fields[1], fields[2], fields[3], fields[4]));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void everyFaultHasExactlyOnePlace(Fault fault) {
    assertEquals(2, Resources.text(fault.path()).split(Pattern.quote(fault.text()), -1).length);
  }

  @Tag("slow")
  @Test
  void designsPassWithoutAFault() throws IOException {
    Tools.assumeSimulator();
    for (Design design : DESIGNS.values()) {
      Coverage coverage = Cosimulation.seeded(design, Core.DECODER, FRAMES).run();
      assertEquals(FRAMES, coverage.of(Coverage.Case.FRAMES));
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("faults")
  void cosimulationCatchesEveryFault(Fault fault) {
    Cosimulation run = fault.plantedIn(DESIGNS.get(fault.design()));
    Mismatch mismatch = assertThrows(Mismatch.class, run::runOnce, fault.name());
    System.out.printf("caught: %s%n  %s%n", fault.name(), mismatch.getMessage());
  }

  @Test
  void mismatchNamesSeedWordStepAndSignalAndLeavesAWaveform() throws IOException {
    var tie =
        new Fault(
            "tie", "serial", "gamma_delta_step", "degree2_q < degree1_q", "degree2_q <= degree1_q");
    String report =
        assertThrows(Mismatch.class, tie.plantedIn(Design.serial(Codes.TINY))::run).getMessage();
    Matcher parts =
        Pattern.compile("seed -?\\d+, .*word \\d+ .*, step 1, signal pivot_is_b2: .*waveform: (.*)")
            .matcher(report);
    assertTrue(parts.find(), report);
    Path waveform = Path.of(parts.group(1));
    String changes = Files.readString(waveform);
    Files.delete(waveform);
    assertTrue(changes.contains(" pivot_is_b2 ") && changes.contains("\n#10\n"));
  }
}
