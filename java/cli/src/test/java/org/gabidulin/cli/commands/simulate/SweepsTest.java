package org.gabidulin.cli.commands.simulate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.gabidulin.cli.Run;
import org.gabidulin.cli.Vectors;
import org.gabidulin.settings.values.Fields;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweepsTest {
  private static List<Fields> rows(String flags) {
    return Run.of("", "simulate --format json " + flags)
        .succeeds()
        .lines()
        .map(Vectors::parse)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--m 5 --k 2",
        "--m 5 --k 2 --known-values 1",
        "--m 4 --k 2 --closest",
        "--q 3 --m 4 --k 1 --eta 3 --twist 1",
        "--family kk --m 4 --k 2",
        "--family mv --m 2 --l 2 --q 3 --k 2 --list-size 2",
        "--family augmented --m 5 --n 7 --k 2",
        "--family interleaved --order 2 --shared values --m 5 --k 2",
        "--packets --n 4 --k 2 --payload 16"
      })
  void aSweepHoldsTheSingleRunsAndItsShardsMerge(String code) {
    String run = code + " --words 40 --erasures ";
    List<String> counts =
        List.of("experiment", "rank", "inject", "decoded", "failed", "delivered", "listed");
    assertEquals(
        Stream.of(0, 1, 2)
            .flatMap(g -> rows(run + g).stream())
            .map(row -> row.only(counts))
            .toList(),
        rows(run + "0..2").stream().map(row -> row.only(counts)).toList());
    String sweep = "simulate " + run + "0..2";
    String first = Run.of("", sweep + " --shard 1/2 --csv -").succeeds();
    String second = Run.of("", sweep + " --shard 2/2 --csv -").succeeds();
    assertEquals(
        Run.of("", sweep).succeeds(), Run.of(first + second, "simulate --merge -").succeeds());
    Run.of(first, "simulate --merge -").isRefused("only 1 of 2 shards");
    Run.of((first + second).replaceAll("(?m)^2,.*\n", ""), "simulate --merge -")
        .isRefused("erasures=2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--rank 1 --known-values 0..2", "--rank 0..5 --erasures 0..1 --known-values 0..1"})
  void aSweepIsPlotted(String flags, @TempDir Path folder) throws IOException {
    Path plot = folder.resolve("sweep.png");
    Run.of("", "simulate --m 5 --k 2 --words 20 --log " + flags + " --plot", plot).succeeds();
    assertEquals(900, ImageIO.read(plot.toFile()).getWidth());
  }

  @Test
  void theMeanSizeOfListsIsReported() {
    // A ball of radius 1 in this code holds 7 codewords about any word that is no codeword.
    List<Fields> rows = rows("--m 3 --k 2 --radius 1 --rank 0..1 --words 50");
    assertEquals(List.of(50, 350), rows.stream().map(row -> row.integer("listed")).toList());
    assertTrue(rows.get(1).is("meanListSize", "7.0"));
    Run.of("", "simulate --m 8 --k 2 --radius 7 --words 1").isRefused("needs --budget");
    Run.of("", "simulate --family kk --m 4 --k 2 --closest").isRefused("--closest does not apply");
  }

  @Test
  void interleavedWordsFailAboutAsOftenAsTheEstimateSays() {
    // The estimate is 2^-4 at (4, 4, 1) and rank 2, where one word alone never decodes. A word can
    // be lost only if its error's two rows are dependent over GF(16), as 14 in 254 are.
    Fields row = rows("--family interleaved --order 2 --m 4 --k 1 --rank 2 --words 20000").get(0);
    double lost = 1 - row.integer("decoded") / 20_000.0;
    assertTrue(lost > 1.0 / 32 && lost < 14.0 / 254, "lost " + lost);
  }

  @ParameterizedTest
  @CsvSource({
    "--m 8, --rank 1 --erasures 4",
    "--m 8, --rank 1 --erasures 1 --known-values 2 --known-locations 1",
    "--q 4 --m 8, --rank 1 --known-locations 4 --format json",
    "--q 3 --m 8, --rank 1 --erasures 2 --known-values 2 --format json"
  })
  void damageMakesErasuresThatDecodeTakes(String field, String damage) {
    String sent = Run.of("1 2\n".repeat(30), "encode --k 2 " + field).succeeds();
    String received = Run.of(sent, "damage --seed 1 " + field + " " + damage).succeeds();
    List<String> answers =
        Run.of(received, "decode --format json --k 2 " + field).succeeds().lines().toList();
    assertEquals(30, answers.size());
    for (String answer : answers) {
      assertEquals(1, Vectors.parse(answer).integer("errorRank"));
      assertEquals(
          List.of(1, 2),
          Vectors.parse(answer)
              .read("message", list -> list.map("entry", a -> a.integer().intValue())));
    }
  }

  @Test
  void erasuresThatDoNotFitAreRefused() {
    Run.of("", "damage --m 4 --rank 2 --erasures 3").isRefused("at most n = 4");
    Run.of("", "damage --m 4 --rank 2 --known-values 3").isRefused("at most m = 4");
    Run.of("", "damage --m 4 --erasures 1 --format raw").isRefused("--format raw");
    Run.of("", "damage --family kk --m 4 --erasures 1").isRefused("--lose");
    Run.of("", "simulate --m 4 --k 2 --erasures 0..999999999").isRefused("from 0 to 2");
  }
}
