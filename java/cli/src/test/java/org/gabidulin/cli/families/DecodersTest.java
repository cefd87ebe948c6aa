package org.gabidulin.cli.families;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gabidulin.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecodersTest {
  private static final String SEVEN =
      "[0x0 0x6] [0x1 0x2] [0x2 0x1] [0x3 0x4] [0x4 0x7] [0x5 0x5] [0x6 0x3]";
  private static final String MV = "--family mv --q 3 --m 2 --l 2 --k 2 --list-size 2";

  private static String json(String text) {
    return text.replace('\'', '"');
  }

  @Test
  void printsTheClosestMessagesInAscendingOrder() {
    assertEquals("1 [" + SEVEN + "]\n", Run.of("3 0 2", "decode --m 3 --k 2 --closest").succeeds());
    assertEquals(
        json("{'distance':0,'closest':[['0x1','0x0']]}\n"),
        Run.of(
                json("{'received':[1,2,4],'closest':[[5,5]]}"),
                "decode --m 3 --k 2 --closest --format json")
            .succeeds());
  }

  @Test
  void aLinesRadiusOverridesTheFlagAndAnEmptyListIsNoFailure() {
    String input = json("1 2 4\n{'received':[3,0,2],'radius':0}\n");
    assertEquals(
        json("{'list':[{'message':['0x1','0x0'],'distance':0}]}\n{'list':[]}\n"),
        Run.of(input, "decode --m 3 --k 2 --radius 1 --format json").succeeds());
    assertEquals("[0 [0x1 0x0]]\n[]\n", Run.of(input, "decode --m 3 --k 2 --radius 1").succeeds());
  }

  @Test
  void answersAWordPastTheBudgetAndGoesOn() {
    Run run = Run.of("3 0 2\n1 2 4\n", "decode --m 3 --k 2 --closest --budget 7 --format json");
    assertEquals(1, run.status());
    assertEquals(
        json(
            "{'status':'overBudget','distanceAtLeast':1,'rows':'8'}\n{'distance':0,'closest':[['0x1','0x0']]}\n"),
        run.out());
    assertTrue(
        Run.of("3 0 2", "decode --m 3 --k 2 --radius 2 --budget 7 --stream --format sage")
            .out()
            .endsWith("--budget 520\nNone\n"));
  }

  @Test
  void streamsNearerMessagesFirstAndMarksTheEnd() {
    List<String> lines =
        Run.of("3 0 2", "decode --m 3 --k 2 --radius 2 --stream").succeeds().lines().toList();
    assertEquals(43, lines.stream().distinct().count());
    assertEquals(
        SEVEN,
        String.join(
            " ", lines.stream().limit(7).map(line -> line.replace("1 [", "[")).sorted().toList()));
    assertEquals("# complete", lines.get(42));
  }

  @Test
  void pointsToTheStreamWhenAListIsTooLongToHold() {
    Run run = Run.of("1" + " 0".repeat(17), "decode --m 18 --k 17 --closest --format json");
    assertEquals(1, run.status());
    assertEquals(json("{'status':'tooLong','distance':1,'limit':123361}\n"), run.out());
  }

  @Test
  void decodesErasedWordsAmongWholeOnesInOrder() {
    String input =
        json(
            "2 4 8 3\n1 ? ? 8\n? ? ? 8\n{'received':[6,2,3,15],'knownValues':[7]}\n{'received':[4,7,4,1],'knownLocations':[[1,1,0,0],[0,0,0,1]]}\n");
    Run run = Run.of(input, "decode --m 4 --k 2");
    assertEquals("0x2 0x0\n0x1 0x0\nundecodable\n0x1 0x0\n0x1 0x0\n", run.out());
    assertEquals(1, run.status());
  }

  @Test
  void gaosRouteShowsItsRemainders() {
    String command = "decode --m 3 --k 1 --algorithm gao --trace";
    assertEquals(
        """
        # the points' annihilator: ω = [0x1 0x0 0x0 0x1], λ = []
        # the word's interpolation: ω = [0x7 0x0 0x4], λ = [0x1]
        # step 1: χ = [0x0 0x3], ω = [0x1 0x5], λ = [0x0 0x3]
        undecodable
        """,
        Run.of("3 0 2", command).out());
    String json = Run.of("3 0 2", command + " --format json").out();
    assertTrue(
        json.contains("{\"quotient\":[\"0x0\",\"0x3\"],\"remainder\":[\"0x1\",\"0x5\"]"), json);
    String exact =
        Run.of(
                "[2 2 0 0] [0 0 2 0] [-2 -2 -1 0] [1 2 -1 -1]",
                "decode --family cyclotomic --p 5 --k 2 --algorithm gao --trace")
            .succeeds();
    assertTrue(exact.contains("# step 1: χ = ") && exact.endsWith("[0 1 0 0] [1 0 0 0]\n"), exact);
  }

  @Test
  void gaosRouteGivesWhatInterpolationGives() {
    String words = "1 2 4 9\n0 0 1 3\n0 0 0 0\n";
    String command = "decode --m 4 --k 2 --systematic --format json --engine reference";
    assertEquals(Run.of(words, command).out(), Run.of(words, command + " --algorithm gao").out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--q 3 --m 6 --k 2 --eta 3 --twist 1 --s 5 | --rank 2 | 5 7 | 5 7",
        "--family kk --m 8 --n 6 --k 2 | --lose 1 --inject 3 | 5 7 | 0x5 0x7",
        "--family kk --m 4 --k 1 | --lose 3 | 5 | 0x5",
        "--family mv --m 4 --k 2 --list-size 2 | --lose 0 | 1 1 | [0x1 0x1]",
        MV + " | --inject 2 | 1 2 | [1 2]"
      })
  void aMessageSurvivesEncodeDamageAndDecodeWithTheCodeThatInfoWrites(
      String code, String damage, String message, String decoded, @TempDir Path folder)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("code.json"), Run.of("", "info --format json " + code).succeeds());
    for (String format : List.of("text", "json")) {
      String sent = Run.of(message, "encode " + code + " --format " + format).succeeds();
      String received =
          Run.of(sent, "damage --seed 1 " + code + " " + damage + " --format " + format).succeeds();
      String output = Run.of(received, "decode --code", file).succeeds();
      assertTrue(output.contains(decoded), output);
    }
  }

  @Test
  void aSubspaceThatLostEverythingIsUndecodable() {
    String received = Run.of("1 3; 2 6", "damage --family kk --m 4 --lose 2").succeeds();
    assertEquals("undecodable\n", Run.of(received, "decode --family kk --m 4 --k 1").out());
    Run run = Run.of(received, "decode --format json " + MV);
    assertEquals(json("{'list':[],'status':'undecodable'}\n"), run.out());
    assertEquals(1, run.status());
  }

  @Test
  void aPairOutsideThePointsSpanIsDamage() {
    String command = "decode --family kk --m 4 --n 3 --k 1";
    assertEquals("0x3\n", Run.of("1 3; 2 6; 4 12; 8 1", command).succeeds());
    assertEquals(1, Run.of("8 1", command).status());
  }

  @Test
  void theRankOfVectorsIsTheDimensionOfTheirSpan() {
    assertEquals("3\n", Run.of("1 3; 2 6; 3 5; 0 1", "rank --family kk --m 4").succeeds());
  }

  @Test
  void infoStatesWhatAnMvCodeCorrects() {
    assertTrue(Run.of("", "info " + MV).succeeds().contains("mostAdded      2 0\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 3; 1 3 | --family kk --m 4 --k 1 | no pivot | \"pivot\":0",
        "8 4 7 | --family mv --m 4 --k 2 --list-size 2 | b3 = | \"discrepancies\":",
        "0 15 18 | --q 3 --m 3 --k 1 --eta 1 | step 3: | \"gamma\":",
        "1 ? 4 8 | --m 4 --k 2 | step 3: | \"delta\":",
        "3 0 2 | --m 3 --k 2 --closest | Γ = 0x3, Δ = 0x4 | \"steps\":"
      })
  void tracesEveryDecoderThatInterpolates(String word, String code, String text, String json) {
    assertTrue(Run.of(word, "decode --trace " + code).out().contains(text));
    assertTrue(Run.of(word, "decode --trace --format json " + code).out().contains(json));
  }

  @Test
  void refusesAJsonTraceThatWouldFillTheHeap() {
    Run.of("1 3;".repeat(5000), "decode --trace --format json --family kk --m 4 --k 1")
        .isRefused("4096 steps");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "3 0 2 | decode --m 3 --k 2 --closest --radius 1 | give one",
        "3 0 2 | decode --m 3 --k 2 --radius -1 | must not be negative",
        "3 0 2 | decode --m 3 --k 2 --closest --budget 2^63 | budget must be",
        "3 0 2 | decode --m 3 --k 2 --budget 5 | --budget does not apply",
        "3 0 2 | decode --m 3 --k 2 --stream | --stream does not apply",
        "3 0 2 | decode --m 3 --k 2 --closest --engine java | list decoding",
        "3 0 2 | decode --m 3 --k 2 --closest --algorithm gao | list decoding",
        "3 0 2 | decode --m 3 --k 2 --closest --format raw | list decoding",
        "3 ? 2 | decode --m 3 --k 2 --closest | missing positions do not apply",
        "3 ? 2 | decode --m 3 --k 2 --engine java | only plain words, without erasures",
        "3 ? 2 | decode --m 3 --k 2 --algorithm gao | erasure decoding",
        "3 ? | decode --m 3 --k 2 | has 2 entries",
        "{\"received\":[1,2,4],\"knownLocations\":[[1,2,0]]} | decode --m 3 --k 2 | does not lie in GF(2)",
        "3 0 2 | decode --m 3 --k 2 --algorithm gao --engine java | reference engine",
        "3 0 2 | decode --m 3 --k 2 --algorithm euclid | one of interpolation, gao",
        "1 | encode --q 3 --m 3 --k 1 --eta 2 | forbidden norm",
        "1 | encode --m 3 --k 1 --eta 2 | for q = 2 only eta = 0",
        "1 | encode --q 3 --m 3 --k 1 --eta 1 --systematic | cannot be systematic",
        "1 2 3 | decode --q 3 --m 3 --k 1 --eta 1 --closest | twisted code",
        "1 ? 3 | decode --q 3 --m 3 --k 1 --eta 1 | missing positions do not apply",
        "1 3; 2 | decode --family kk --m 4 --k 1 | vector 2 has 1 entries",
        "1 3 | decode --family kk --m 4 --k 1 --radius 2 | KK code",
        "1 3 | decode --family kk --m 4 --k 1 --eta 2 | KK code",
        "1 3 | damage --family kk --m 4 --rank 1 | KK code",
        "1 3 | damage --family kk --m 4 | give --lose, --inject or both",
        "1 3 | damage --family kk --m 4 --lose 2 | from 0 to 1",
        "1 2 3 4 | damage --m 4 --rank 1 --lose 1 | --lose does not apply",
        "1 | encode --family mv --q 5 --m 1 --l 3 --k 1 --list-size 1 | l must divide q - 1 = 4",
        "1 | encode --family mv --m 4 --k 1 --list-size 1 --gamma 1 | not normal",
        "1 | encode --family mv --m 65536 --l 65536 --k 1 --list-size 1 | at most 256",
        "1 | encode --family mv --m 4 --k 1 --list-size 2000000000 | list size must be",
        "1 | encode --family mv --m 4 --k 1 | --list-size",
        "2 | encode --family mv --m 4 --k 1 --list-size 1 | does not lie in GF(2)",
        "1 | encode --family mv --m 4 --n 4 --k 1 --list-size 1 | MV code",
        "'' | info --family kk --m 4 --k 1 --matrices | --matrices does not apply"
      })
  void refusesWithTheCause(String input, String command, String cause) {
    Run.of(input, command).isRefused(cause);
  }
}
