package org.gabidulin.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.batch.EngineStatus;
import org.gabidulin.codes.batch.InstructionSet;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Value;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Words that other implementations encoded, through the command line, on every engine. */
@Tag("slow")
@Tag("vectors")
@Execution(ExecutionMode.CONCURRENT)
class SharedVectorsTest {
  private static final boolean EMULATED = Boolean.getBoolean("gabidulin.emulated");
  private static final List<String> FILES =
      List.of(
          "binary",
          "wide",
          "generalized",
          "extension",
          "odd",
          "defaults",
          "rqc",
          "erasures",
          "kk",
          "augmented",
          "extended",
          "twisted",
          "interleaved",
          "mv",
          "syndromes");
  private static final List<String> ON_ROWS =
      List.of("erasures", "kk", "augmented", "extended", "twisted", "interleaved", "mv");

  @TestFactory
  List<DynamicTest> everyEngineEncodesAndDecodesAsTheVectorsSay() throws IOException {
    var tests = new ArrayList<DynamicTest>();
    for (String file : FILES) {
      Vectors all = Vectors.of(file);
      tests.add(dynamicTest(file + " auto", () -> check(all, Engine.AUTO, "")));
      for (EngineStatus status : EngineStatus.all()) {
        if (EMULATED && isWanted(status)) {
          assertTrue(status.available(), status::toString);
        }
        Vectors served = all.where(line -> serves(status.engine(), line));
        boolean lacksPairs = status.engine() == Engine.JAVA && ON_ROWS.contains(file);
        if (status.available() && isWanted(status) && !lacksPairs && !served.lines().isEmpty()) {
          String name = file + " " + status.engine() + " " + status.isa();
          tests.add(
              dynamicTest(name, () -> check(served, status.engine(), " --isa " + status.isa())));
        }
      }
    }
    return tests;
  }

  /** An emulated library is there for the engines that most CPUs lack. */
  private static boolean isWanted(EngineStatus status) {
    return !EMULATED || status.isa() == InstructionSet.AVX512 || status.engine() == Engine.GFNI;
  }

  /** Otherwise a library that failed to load would leave its engines untested, and all green. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void theNativeLibraryIsAmongTheEngines() {
    List<EngineStatus> all = EngineStatus.all();
    assertTrue(
        all.stream().anyMatch(status -> status.engine() == Engine.BITSLICED && status.available()),
        all.toString());
  }

  private static boolean serves(Engine engine, Fields line) {
    int q = line.integer("q");
    boolean binary = q % 2 == 0;
    return switch (engine) {
      case REFERENCE, JAVA -> true;
      case RTL -> false;
      case GFNI -> {
        int bits = Integer.numberOfTrailingZeros(q) * line.integer("m") * line.integer("l", 1);
        yield binary && bits % 8 == 0 && bits <= 128;
      }
      default -> binary;
    };
  }

  /** Verilator builds a simulator for each code, which takes some seconds. */
  @ParameterizedTest
  @ValueSource(ints = {8, 16})
  void theVerilogDecoderAgrees(int m) throws IOException {
    Vectors cases =
        Vectors.of("binary")
            .where(
                line ->
                    line.integer("m") == m && line.integer("n") == m && line.integer("k") == m / 2);
    check(cases, Engine.RTL, "");
    check(cases, Engine.RTL, " --symbols-per-beat " + (m == 8 ? 8 : 4));
  }

  @Test
  void theVerilogDecoderOnPairsAgrees() throws IOException {
    check(
        Vectors.of("kk").where(line -> line.integer("q") == 2 && line.integer("m") == 8),
        Engine.RTL,
        "");
  }

  private static List<Fields> answers(Vectors cases, String flags) {
    return switch (cases.name()) {
      case "erasures", "kk" -> cases.check("decode" + flags, "status", "message");
      case "mv" -> {
        cases.check("encode" + flags, "codeword");
        yield everyListHoldsTheMessageSent(cases, flags);
      }
      case "syndromes" -> cases.check("decode --syndrome" + flags, "status", "error", "errorRank");
      default -> {
        cases.where(line -> line.has("message")).check("encode" + flags, "codeword");
        yield cases.check("decode" + flags, "status", "message", "codeword", "errorRank");
      }
    };
  }

  private static List<Fields> everyListHoldsTheMessageSent(Vectors cases, String flags) {
    List<String> answers =
        Run.of(String.join("\n", cases.lines()), "decode --format json" + flags)
            .succeeds()
            .lines()
            .toList();
    assertEquals(cases.lines().size(), answers.size());
    for (int i = 0; i < answers.size(); i++) {
      List<String> message =
          Vectors.parse(cases.lines().get(i))
              .read("message", list -> list.map("entry", Value::text));
      assertTrue(answers.get(i).contains(Json.of("message", message).toString()), answers.get(i));
    }
    return List.of();
  }

  private static void check(Vectors cases, Engine engine, String moreFlags) {
    String flags = " --engine " + engine + moreFlags;
    for (Fields answer : answers(cases, flags)) {
      assertTrue(
          engine == Engine.AUTO || !answer.has("engine") || answer.is("engine", engine.toString()),
          answer.toString());
    }
  }
}
