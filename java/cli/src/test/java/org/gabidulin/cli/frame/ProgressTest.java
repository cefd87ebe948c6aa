package org.gabidulin.cli.frame;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class ProgressTest {
  /** The library draws on a thread of its own, where a failure is silent. */
  @Test
  void longWorkDrawsABarOnATerminal() throws InterruptedException {
    var err = new ByteArrayOutputStream();
    var session =
        new Session(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            new PrintStream(err, true, UTF_8),
            true);
    try (Progress progress = session.progress("searching", 1L << 32)) {
      for (int i = 0; i < 1000 && !err.toString(UTF_8).contains("\r"); i++) {
        progress.advance(1);
        Thread.sleep(50);
      }
      assertTrue(err.toString(UTF_8).startsWith("searching   0% ["), err.toString(UTF_8));
    }
  }
}
