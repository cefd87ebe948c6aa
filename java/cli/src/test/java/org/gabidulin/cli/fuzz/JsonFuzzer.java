package org.gabidulin.cli.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;

/** Jazzer's target for JSON. The object comes twice, so that the short cut meets its envelope. */
public final class JsonFuzzer {
  private JsonFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    String object = "{" + new String(input, ISO_8859_1).replaceFirst("^\\{", "") + "\n";
    ReaderCheck.check(object.getBytes(ISO_8859_1));
    ReaderCheck.check((object + object).getBytes(ISO_8859_1));
  }
}
