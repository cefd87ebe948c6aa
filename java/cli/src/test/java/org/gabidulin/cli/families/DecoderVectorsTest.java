package org.gabidulin.cli.families;

import java.io.IOException;
import java.util.List;
import org.gabidulin.cli.Vectors;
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
    "numberfields, decode, status message codeword errorRank",
    "binary, decode --algorithm gao, status message codeword errorRank",
    "generalized, decode --algorithm gao, status message codeword errorRank",
    "extension, decode --algorithm gao, status message codeword errorRank",
    "odd, decode --algorithm gao, status message codeword errorRank"
  })
  void answersAsTheVectorsSay(String file, String command, String fields) throws IOException {
    Vectors.of(file).check(command, fields.split(" "));
  }

  @Test
  void errorsHaveTheSyndromesThatTheVectorsSay() throws IOException {
    List<String> errors =
        Vectors.of("syndromes").where(line -> line.has("error")).lines().stream()
            .map(line -> line.replace("\"error\":", "\"received\":"))
            .toList();
    new Vectors("syndromes", errors).check("syndrome", "syndrome");
  }
}
