package org.gabidulin.cli.fuzz;

import java.io.IOException;

/** Jazzer's target for words in plain text, in any encoding. */
public final class TextFuzzer {
  private TextFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    ReaderCheck.check(input);
  }
}
