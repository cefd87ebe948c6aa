package org.gabidulin.cosim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Shows that co-simulation can fail. {@code make faults} runs the slow tests. */
class PlantedFaultsTest {
  private static final GabidulinCode CODE = Codes.of(6, 6, 2);
  private static final int FRAMES = 2_000;

  /** A line of testbench/faults.txt. */
  record Fault(String name, String module, String text, String replacement) {
    String path() {
      return "rtl/" + module + ".v";
    }

    /** Returns the report of the mismatch that this fault causes. */
    String caught(GabidulinCode code) {
      Tools.assumeSimulator();
      Cosimulation sound = Cosimulation.seeded(code, Core.DECODER, FRAMES);
      var design = new TreeMap<>(sound.design());
      design.put(path(), design.get(path()).replace(text, replacement));
      return assertThrows(Mismatch.class, sound.on(design)::run, name).getMessage();
    }
  }

  static Stream<Fault> faults() throws IOException {
    Path table = Path.of(System.getProperty("gabidulin.root"), "testbench", "faults.txt");
    return Files.readAllLines(table).stream()
        .filter(line -> !line.startsWith("#"))
        .map(line -> line.split(" ; ", -1))
        .map(fields -> new Fault(fields[0], fields[1], fields[2], fields[3]));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void everyFaultHasExactlyOnePlace(Fault fault) {
    assertEquals(2, Resources.text(fault.path()).split(Pattern.quote(fault.text()), -1).length);
  }

  @Tag("slow")
  @Test
  void designPassesWithoutAFault() throws IOException {
    Tools.assumeSimulator();
    Coverage coverage = Cosimulation.seeded(CODE, Core.DECODER, FRAMES).run();
    assertEquals(FRAMES, coverage.of(Coverage.Case.FRAMES));
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("faults")
  void cosimulationCatchesEveryFault(Fault fault) {
    System.out.printf("caught: %s%n  %s%n", fault.name(), fault.caught(CODE));
  }

  @Test
  void mismatchNamesSeedWordStepAndSignalAndLeavesAWaveform() throws IOException {
    var tie =
        new Fault("tie", "gamma_delta_step", "degree2_q < degree1_q", "degree2_q <= degree1_q");
    String report = tie.caught(Codes.TINY);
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
