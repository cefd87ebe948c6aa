package org.gabidulin.cli.families;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.gabidulin.cli.Run;
import org.gabidulin.cli.Vectors;
import org.gabidulin.cli.text.input.Value;
import org.gabidulin.cli.text.output.Json;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cases whose answers come from brute force or from their making, through the command line. */
@Tag("slow")
@Tag("vectors")
class DecoderVectorsTest {
  @ParameterizedTest
  @CsvSource({
    "closest, decode --closest, distance closest",
    "radius, decode, list",
    "twisted, decode, status message codeword errorRank",
    "interleaved, decode, status message codeword errorRank",
    "numberfields, decode, status message codeword errorRank",
    "mv, encode, codeword",
    "binary, decode --algorithm gao, status message codeword errorRank",
    "generalized, decode --algorithm gao, status message codeword errorRank",
    "extension, decode --algorithm gao, status message codeword errorRank",
    "odd, decode --algorithm gao, status message codeword errorRank"
  })
  void answersAsTheVectorsSay(String file, String command, String fields) throws IOException {
    Vectors.of(file).check(command, fields.split(" "));
  }

  @Test
  void encodesTwistedMessagesAsTheVectorsSay() throws IOException {
    Vectors.of("twisted").where(line -> line.has("message")).check("encode", "codeword");
  }

  @Test
  void errorsHaveTheSyndromesThatTheVectorsSay() throws IOException {
    List<String> errors =
        Vectors.of("syndromes").where(line -> line.has("error")).lines().stream()
            .map(line -> line.replace("\"error\":", "\"received\":"))
            .toList();
    new Vectors("syndromes", errors).check("syndrome", "syndrome");
  }

  @Test
  void everyMvListHoldsTheMessageSent() throws IOException {
    Vectors cases = Vectors.of("mv");
    List<String> answers =
        Run.of(String.join("\n", cases.lines()), "decode --format json")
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
  }
}
