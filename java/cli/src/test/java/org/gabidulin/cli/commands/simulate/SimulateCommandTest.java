package org.gabidulin.cli.commands.simulate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.gabidulin.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulateCommandTest {
  private static final String WORDS = "simulate --m 4 --k 2 --rank 1..3 --words 3e3";
  private static final String PACKETS =
      "simulate --packets --n 4 --k 2 --payload 34 --inject 0..2 --generations 40";

  @TempDir Path folder;

  private Path shard(String name, String command) {
    Path file = folder.resolve(name);
    Run.of("", command + " --csv", file).succeeds();
    return file;
  }

  /** If these change, so must {@code Experiment.sampler}. */
  @ParameterizedTest
  @CsvSource({
    "--m 8 --k 4 --rank 5 --words 2000, '5,2000,0,1692,308,'",
    "--q 3 --m 3 --k 1 --rank 2 --words 100, '2,100,0,60,40,'",
    "--q 3 --m 3 --k 1 --eta 9 --twist 1 --rank 2 --words 100, '2,100,0,52,48,'",
    "--m 4 --k 1 --known-values 1 --rank 2 --words 100, '2,100,0,84,16,'",
    "--family kk --m 3 --k 1 --erasures 2 --rank 2 --words 100, '2,100,0,59,41,'",
    "--family kk --q 3 --m 3 --k 1 --erasures 2 --rank 2 --words 100, '2,100,0,72,28,'",
    "--family mv --m 6 --k 2 --list-size 2 --rank 2 --words 2000, '2,2000,488,1512,0,'",
    "--family interleaved --order 2 --m 4 --k 1 --rank 2 --words 2000, '2,2000,1917,60,23,'",
    "--family augmented --m 8 --n 14 --k 2 --rank 6 --words 2000, '6,2000,583,1406,11,'"
  })
  void aSeedGivesTheSameCountsInEveryRelease(String flags, String start) {
    String row = Run.of("", "simulate --csv - " + flags).succeeds().lines().toList().get(1);
    assertTrue(row.startsWith(start), row);
  }

  @Test
  void theFirstReleasesShardsMergeAndAreStillWhatTheirSeedGives() throws Exception {
    Path csv = Path.of(getClass().getResource("/golden/simulation-1.csv").toURI());
    String command = "simulate --m 8 --k 4 --rank 2..4 --words 1e4 --seed 7";
    assertEquals(Files.readString(csv), Run.of("", command + " --shard 1/2 --csv -").succeeds());
    assertEquals(
        Run.of("", command).succeeds(),
        Run.of("", "simulate --merge", csv, csv.resolveSibling("simulation-1.json")).succeeds());
  }

  @Test
  void aFamilysShardsMergeWithTheirFormula() {
    String command = "simulate --family augmented --m 8 --n 14 --k 2 --rank 4..6 --words 3e3";
    Path first = shard("first.csv", command + " --shard 0/2 --engine reference");
    Path second = shard("second.csv", command + " --shard 1/2");
    String table = Run.of("", command).succeeds();
    assertEquals(table, Run.of("", "simulate --merge", first, second).succeeds());
    assertTrue(table.contains(" 5.49e-05\n") && table.contains(" 0.70552\n"), table);
  }

  @Test
  void onlyWhatIsImpossibleHasTheChanceZero() {
    List<String> table =
        Run.of("", "simulate --m 128 --n 25 --k 2 --rank 12..13 --words 1")
            .succeeds()
            .lines()
            .toList();
    assertTrue(table.get(2).endsWith(" 0") && table.get(3).endsWith(" <1e-300"), table.toString());
  }

  @Test
  void jsonAndCsvHaveTheSameFields() {
    String command = "simulate --m 4 --k 2 --rank 1 --words 10^2 --seed -5";
    List<String> csv = Run.of("", command + " --csv -").succeeds().lines().toList();
    assertEquals(
        "rank,words,decoded,failed,miscorrected,decodedLow,decodedHigh,decodedFormula,failedLow,"
            + "failedHigh,failedFormula,miscorrectedLow,miscorrectedHigh,miscorrectedFormula,"
            + "experiment,range,planned,seed,shard,sampler",
        csv.get(0));
    String json = Run.of("", command + " --format json").succeeds();
    assertEquals(csv.get(1), json.replaceAll("\"\\w+\":|[{}\"\n]", ""));
    assertTrue(json.startsWith("{\"rank\":1,\"words\":100,\"decoded\":100,\"failed\":0,"), json);
  }

  @ParameterizedTest
  @ValueSource(strings = {WORDS, PACKETS})
  void shardsInEitherFormatAddUpToTheWholeRun(String command) throws IOException {
    String json = Run.of("", command + " --shard 3/3 --format json").succeeds();
    Path joined =
        Files.writeString(
            folder.resolve("joined.csv"),
            Files.readString(shard("1.csv", command + " --shard 1/3"))
                + Files.readString(shard("2.csv", command + " --shard 2/3 --threads 1")));
    assertEquals(
        Run.of("", command).succeeds(), Run.of(json, "simulate --merge -", joined).succeeds());
  }

  @ParameterizedTest
  @CsvSource({
    "--m 4 --k 2 --rank 1..3 --words 3e3 --shard 1/2 --seed 2, seeds",
    "--m 4 --k 1 --rank 1..3 --words 3e3 --shard 1/2, experiments",
    "--m 4 --k 2 --rank 1..3 --words 3e3 --shard 1/2 --modulus 25, experiments",
    "'--m 4 --k 2 --rank 1..3 --words 3e3 --shard 1/2 --points 2,1,4,8', experiments",
    "--m 4 --k 2 --rank 1..3 --words 3e3 --shard 1/2 --erasures 1, experiments",
    "--m 4 --k 2 --rank 1..3 --words 4e3 --shard 1/2, numbers of trials",
    "--m 4 --k 2 --rank 1..2 --words 3e3 --shard 1/2, ranges",
    "--m 4 --k 2 --rank 1..3 --words 3e3 --shard 1/3, numbers of shards",
    "--m 4 --k 2 --rank 1..3 --words 3e3 --shard 2/2, given twice"
  })
  void shardsThatDoNotBelongTogetherAreRefused(String other, String cause) {
    Path first = shard("first.csv", WORDS + " --shard 0/2");
    Run.of("", "simulate --merge", first, shard("other.csv", "simulate " + other)).isRefused(cause);
  }

  @Test
  void missingOrDamagedShardsAreRefused() throws IOException {
    Path first = shard("first.csv", WORDS + " --shard 0/2");
    String second = Files.readString(shard("second.csv", WORDS + " --shard 1/2"));
    String merge = "simulate --merge -";
    Run.of("", "simulate --merge", first).isRefused("missing: shard 1/2");
    Run.of(second.substring(0, second.length() - 30), merge, first).isRefused("cut short");
    Run.of(second.replaceAll("(?m)^2,.*\n", ""), merge, first).isRefused("rows of rank 1..3");
    Run.of(second.replace("1,1024,1024", "1,1024,1000"), merge, first).isRefused("damaged");
    Run.of(second.replace("/2,1", "/2,2"), merge, first).isRefused("samplers");
    Run.of(second.replace("/2,1", "/2,3"), merge, first).isRefused("differently");
    Run.of("a,b\n1,2\n", merge).isRefused("no results");
    Run.of("", merge).isRefused("no results");
    Run.of("", "simulate --seed 3 --merge", first).isRefused("--seed does not apply");
  }

  @ParameterizedTest
  @CsvSource({
    "--m 4 --k 2 --rank 0..5, 0..4",
    "--m 4 --k 2 --rank 3..1, empty",
    "--m 4 --k 2 --rank x, 0..8",
    "--m 4 --k 2 --words 0, from 1",
    "--m 4 --k 2 --words 1e99, 10^15",
    "--m 4 --k 2 --shard 3/2, I from 0 to N",
    "--m 4 --k 2 --threads 0, threads",
    "--m 4 --k 2 --erasures 3, from 0 to 2",
    "--m 4 --k 2 --erasures 1 --known-values 2, from 0 to 1",
    "--m 4 --k 2 --payload 100, --payload does not apply",
    "--m 4 --k 2 --plot a.svg, PNG",
    "--m 4 --k 2 --words 1e15 --csv no/such/folder.csv, no such file",
    "--q 3 --m 3 --k 1 --engine clmul, clmul",
    "--q 3 --m 3 --k 1 --eta 9 --known-values 1, does not apply to a twisted code",
    "--packets --m 4, --m does not apply"
  })
  void badFlagsAreRefusedBeforeAnyWork(String flags, String cause) {
    Run.of("", "simulate " + flags).isRefused(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {WORDS, WORDS + " --log", WORDS + " --shard 8/9", PACKETS})
  void thePlotShowsEveryFate(String command) throws IOException {
    Path file = folder.resolve("plot.png");
    Run run = Run.of("", command + " --plot", file);
    assumeFalse(run.err().contains("cannot draw"), run.err());
    run.succeeds();
    BufferedImage image = ImageIO.read(file.toFile());
    // The legend, at the right, is left out.
    int width = image.getWidth() * 3 / 4;
    int[] pixels = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
    assertTrue(Arrays.stream(pixels).anyMatch(pixel -> pixel == 0xffd55e00));
    assertTrue(
        command.contains("--shard")
            || Arrays.stream(pixels).anyMatch(pixel -> pixel == 0xff0072b2));
  }
}
