package org.gabidulin.cli.families;

import java.io.IOException;
import org.gabidulin.cli.Vectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases over Q(ζ) whose answers come from how they were built, through the command line. */
@Tag("slow")
@Tag("vectors")
class CyclotomicVectorsTest {
  @Test
  void everyMessageHasItsCodeword() throws IOException {
    Vectors.of("cyclotomic").where(line -> line.has("message")).check("encode", "codeword");
  }

  @ParameterizedTest
  @ValueSource(strings = {"interpolation", "gao"})
  void everyWordHasItsOutcome(String algorithm) throws IOException {
    Vectors.of("cyclotomic")
        .check("decode --algorithm " + algorithm, "status", "message", "codeword", "errorRank");
  }
}
