package org.gabidulin.cli.frame;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final Session session =
      new Session(
          InputStream.nullInputStream(),
          OutputStream.nullOutputStream(),
          new PrintStream(err, true, UTF_8),
          true);

  private String firstDrawing(Runnable work) {
    for (int i = 0; i < 1000 && !err.toString(UTF_8).contains("\r"); i++) {
      work.run();
      LockSupport.parkNanos(50_000_000);
    }
    return err.toString(UTF_8);
  }

  /** The library draws on a thread of its own, where a failure is silent. */
  @Test
  void longWorkDrawsABarOnATerminal() {
    try (Progress progress = session.progress("searching", 1L << 32)) {
      String bar = firstDrawing(() -> progress.advance(1));
      assertTrue(bar.startsWith("searching   0% ["), bar);
    }
  }

  @Test
  void workThatReportsNothingDrawsABarToo() {
    String bar = Progress.during(session, "one word", () -> firstDrawing(() -> {}));
    assertTrue(bar.startsWith("one word"), bar);
  }
}
