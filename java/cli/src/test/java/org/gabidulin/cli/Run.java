package org.gabidulin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import org.gabidulin.cli.frame.Session;

/** One run of the command line, in process. */
public final class Run {
  private final int status;
  private final byte[] bytes;
  private final String err;

  private Run(int status, byte[] bytes, String err) {
    this.status = status;
    this.bytes = bytes;
    this.err = err;
  }

  /** Runs the words of {@code command}, and then {@code more}, which may hold spaces. */
  public static Run of(String input, String command, Object... more) {
    return of(input.getBytes(UTF_8), command, more);
  }

  /** As {@link #of(String, String, Object...)}, on any bytes. */
  public static Run of(byte[] input, String command, Object... more) {
    var arguments =
        new ArrayList<>(command.isEmpty() ? List.<String>of() : List.of(command.split(" ")));
    for (Object argument : more) {
      arguments.add(argument.toString());
    }
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    var session =
        new Session(new ByteArrayInputStream(input), out, new PrintStream(err, true, UTF_8), false);
    int status = Main.run(session, arguments.toArray(String[]::new));
    return new Run(status, out.toByteArray(), err.toString(UTF_8));
  }

  public int status() {
    return status;
  }

  public byte[] bytes() {
    return bytes.clone();
  }

  public String out() {
    return new String(bytes, UTF_8);
  }

  public String err() {
    return err;
  }

  /** Asserts the status 0, and returns the output. */
  public String succeeds() {
    assertEquals(0, status, err);
    return out();
  }

  /** Asserts the status 2, and a message that holds every one of the causes. */
  public void isRefused(String... causes) {
    assertEquals(2, status, out() + err);
    assertFalse(err.contains("internal error") || err.contains("Exception"), err);
    for (String cause : causes) {
      assertTrue(err.contains(cause), err);
    }
  }
}
