package org.gabidulin.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Map;
import org.gabidulin.algebra.field.BinaryField;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.batch.EngineStatus;
import org.gabidulin.codes.batch.InstructionSet;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.engine.Kernels;
import org.gabidulin.sim.Workload;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** What a program sees of a library with the faults of native/test/planted. */
@EnabledOnOs(OS.LINUX)
class FaultyKernelTest {
  private static final Path ROOT = Path.of(System.getProperty("gabidulin.root"));
  private static final String REASON =
      "it failed its known-answer check, so this build is faulty on this CPU";

  @BeforeAll
  static void linkTheFaultyLibrary() throws Exception {
    var make = new ProcessBuilder("make", "-s", "-j2", "lib-faulty");
    Process process =
        make.directory(ROOT.resolve("native").toFile()).redirectErrorStream(true).start();
    String output = String.join("\n", process.inputReader().lines().toList());
    assertEquals(0, process.waitFor(), output);
  }

  private static String with(String fault) throws Exception {
    return Jvm.likeThis(Map.of("GABIDULIN_TEST_FAULT", fault))
        .run(
            Probe.class,
            "--enable-native-access=ALL-UNNAMED",
            "-Dgabidulin.library=" + ROOT.resolve("build/native/test/libfaulty.so"));
  }

  @Test
  void autoGoesOnWithAnotherKernelAndANamedOneIsRefused() throws Exception {
    assertEquals(
        """
        auto: clmul
        the engine bitsliced cannot serve: %1$s
        bitsliced: %1$s
        normal: %1$s
        """
            .formatted(REASON),
        with("bitsliced"));
  }

  @Test
  void javaTakesOverWhenEveryKernelFails() throws Exception {
    assertEquals("auto: java", with("everything").lines().findFirst().orElseThrow());
  }

  @Test
  void faultyRowsAreReportedAndLeaveTheWordsAlone() throws Exception {
    assertEquals("auto: bitsliced\nrows portable: " + REASON + "\n", with("rows"));
  }

  /** Decodes with the portable kernels, and prints which served and what is wrong with the rest. */
  static final class Probe {
    private Probe() {}

    public static void main(String[] arguments) {
      var code = GabidulinCode.of(BinaryField.of(8), 8, 4);
      var load = new Workload(code, 1024, 2, 1);
      for (Engine engine : new Engine[] {Engine.AUTO, Engine.BITSLICED}) {
        var options = new Backend(engine, InstructionSet.PORTABLE).options();
        try (var decoder = BatchDecoder.open(code, options)) {
          decoder.decode(load.words(), load.messages(), load.ranks());
          load.verify();
          if (engine == Engine.AUTO) {
            System.out.println("auto: " + decoder.engine(1024));
          }
        } catch (IllegalArgumentException refusal) {
          System.out.println(refusal.getMessage());
        }
      }
      for (EngineStatus status : EngineStatus.all()) {
        if (status.whyNot().filter(Core::isFailedCheck).isPresent()) {
          System.out.println(status.engine() + ": " + status.whyNot().orElseThrow());
        }
      }
      for (var rows : Kernels.faultyRows()) {
        System.out.println("rows " + rows.path() + ": " + rows.reason());
      }
    }
  }
}
