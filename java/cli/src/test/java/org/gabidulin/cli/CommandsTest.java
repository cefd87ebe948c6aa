package org.gabidulin.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  @Test
  void theTraceShowsThePapersDiscrepanciesAndRows() {
    String text = Run.of("3 0 2", "decode --m 3 --k 2 --trace").out();
    assertTrue(text.contains("# step 2: point [0x2 0x0], Γ = 0x6, Δ = 0x6, pivot b1\n"), text);
    assertTrue(text.endsWith("#   b2 = [[0x1 0x6 0x2] [0x5 0x2]], degree 2\nundecodable\n"), text);
    String json = Run.of("3 0 2\n3 0 2", "decode --m 3 --k 2 --trace --format json").out();
    assertEquals(
        2, json.lines().filter(l -> l.contains("\"gamma\":\"0x3\",\"delta\":\"0x4\"")).count());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--m 5", "--q 3 --m 5", "--q 4 --m 5"})
  void damageAddsExactlyItsRank(String field) {
    String zeros = "0 0 0 0 0\n".repeat(20);
    for (int rank = 0; rank <= 5; rank++) {
      String errors = Run.of(zeros, "damage " + field + " --format json --rank " + rank).succeeds();
      assertEquals((rank + "\n").repeat(20), Run.of(errors, "rank " + field).succeeds());
    }
    Run.of(zeros, "damage --rank 6 " + field).isRefused("from 0 to n = 5");
  }

  @Test
  void theSeedFixesTheDamage() {
    String command = "damage --m 32 --n 2 --rank 2 --seed ";
    assertEquals(Run.of("0 0", command + 1).succeeds(), Run.of("0 0", command + 1).succeeds());
    assertNotEquals(Run.of("0 0", command + 1).succeeds(), Run.of("0 0", command + 2).succeeds());
  }

  @Test
  void columnJOfAMatrixIsEntryJ() {
    String flags = " --m 3 --k 1 --matrix";
    assertEquals("1 0 1\n1 1 1\n0 1 1\n\n", Run.of("3", "encode" + flags).succeeds());
    assertEquals("0 1 1\n1 1 1\n1 0 1\n\n", Run.of("3", "encode --basis 4,2,1" + flags).succeeds());
    for (String matrix :
        List.of(
            "1 0 1\n1 1 1\n0 1 0\n\n",
            "[1 0 1]\n[1 1 1]\n[0 1 0]\n",
            "[1 0 1; 1 1 1; 0 1 0]\n",
            "[[1,0,1],\n [1,1,1],\n [0,1,0]]\n",
            "[[[1,0,1],[1,1,1],[0,1,0]]]\n",
            "{\"received\":[[1,0,1],[1,1,1],[0,1,0]]}\n")) {
      assertEquals("0x3\n0x3\n", Run.of(matrix.repeat(2), "decode" + flags).succeeds(), matrix);
    }
  }

  @Test
  void aBadMatrixIsRefused() {
    String decode = "decode --m 3 --k 1 --matrix";
    Run.of("1 0 1\n1 1\n0 1 0", decode).isRefused("row 2", "2 entries");
    Run.of("1 0 1\n1 1 1", decode).isRefused("2 rows");
    Run.of("1 0 1\n1 1 1\n\n1 0 1\n1 1 1\n0 1 0", decode).isRefused("line 1", "gap");
    assertEquals("0x3\n", Run.of("1,0,1\n,,\n1,1,1\n0,1,0\n", decode).succeeds());
    Run.of("1 0 1\n1 2 1\n0 1 0", decode).isRefused("row 2", "GF(2)");
    Run.of("1 0 1\n1 1 1\n0 1 0", decode + " --basis 1,2,3").isRefused("independent");
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "json", "sage", "magma"})
  void whatIsPrintedIsReadBack(String format) {
    for (String code :
        List.of("--q 4 --m 3", "--q 5 --m 3", "--m 3 --matrix", "--q 9 --m 3 --matrix")) {
      String flags = " --k 1 " + code;
      String words = Run.of("7\n0\n2", "encode --format " + format + flags).succeeds();
      String damaged = Run.of(words, "damage --rank 1 --format " + format + flags).succeeds();
      assertEquals("7\n0\n2\n", Run.of(damaged, "decode" + flags).succeeds().replace("0x", ""));
    }
  }

  @Test
  void sageAndMagmaGetPolynomials() {
    assertEquals(
        "[a + 2, a^2 + 2*a, 2*a^2 + a + 2]\n",
        Run.of("5", "encode --q 3 --m 3 --k 1 --format sage").succeeds());
    String magma = Run.of("", "info --m 3 --k 1 --format magma").succeeds();
    assertTrue(magma.contains("F<a> := ext<GF(2) | x^3 + x + 1>;\npoints := [1, a, a^2];"), magma);
  }

  @Test
  void infoGivesTheShareOfAllWordsThatDecode() {
    var words = new StringBuilder();
    for (int i = 0; i < 512; i++) {
      words.append(i & 7).append(' ').append((i >> 3) & 7).append(' ').append(i >> 6).append('\n');
    }
    long decoded =
        Run.of(words.toString(), "decode --m 3 --k 1")
            .out()
            .lines()
            .filter(l -> l.startsWith("0x"))
            .count();
    Fields info = Vectors.parse(Run.of("", "info --m 3 --k 1 --format json").succeeds());
    assertEquals(
        decoded / 512.0, Double.parseDouble(info.read("miscorrection", Value::text)), 1e-4);
    assertEquals(List.of(3, 1), List.of(info.integer("distance"), info.integer("radius")));
  }

  @Test
  void infosMatricesAreOrthogonalAndItsJsonNamesTheCode(@TempDir Path folder) throws IOException {
    String flags = " --q 3 --m 5 --n 4 --k 2 --s 2 --systematic";
    String json = Run.of("", "info --matrices --format json" + flags).succeeds();
    FiniteField field = FiniteField.of(3, 5);
    List<List<Element>> checks = Vectors.parse(json).rows("parityCheckMatrix", field);
    List<List<Element>> generator = Vectors.parse(json).rows("generatorMatrix", field);
    assertEquals(2, Matrices.echelon(field, checks).size());
    assertEquals(field.elements(0, 1), generator.get(1).subList(0, 2));
    for (List<Element> row : generator) {
      assertEquals(Collections.nCopies(2, field.zero()), Matrices.apply(field, checks, row));
    }
    Path file = Files.writeString(folder.resolve("code.json"), json);
    assertEquals(
        Run.of("7 9", "encode" + flags).succeeds(),
        Run.of("7 9", "encode --code", file).succeeds());
  }

  @Test
  void anEngineServesExactlyIfEnginesSaysSo() {
    List<Fields> engines =
        Run.of("", "engines --format json").succeeds().lines().map(Vectors::parse).toList();
    for (String engine : List.of("reference", "java", "bitsliced", "gfni", "clmul", "normal")) {
      Run run = Run.of("0 0", "decode --m 8 --n 2 --k 1 --format json --engine " + engine);
      if (engines.stream().anyMatch(line -> line.is("engine", engine) && line.flag("available"))) {
        assertTrue(Vectors.parse(run.succeeds()).is("engine", engine));
      } else {
        run.isRefused(engine, "cannot serve");
      }
    }
  }

  @Test
  void benchReportsWhatItRan() {
    String command = "bench --m 8 --k 4 --engine java --seconds 0.01 --format json";
    Fields report = Vectors.parse(Run.of("", command + " --batch 100 --threads 2").succeeds());
    assertTrue(
        report.is("engine", "java") && report.is("isa", "portable") && report.is("batch", "100"));
    assertTrue(Double.parseDouble(report.read("nsPerWord", Value::text)) > 0);
    Run.of("", command + " --batch 0").isRefused("batch");
    Run.of("", "bench --m 8 --k 4 --seconds -1").isRefused("seconds");
  }
}
