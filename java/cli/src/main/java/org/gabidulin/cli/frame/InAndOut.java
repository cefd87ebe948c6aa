package org.gabidulin.cli.frame;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The arguments of a command that turns one file into another. */
public final class InAndOut {
  /** The command's work. It commits the output itself. */
  public interface Work {
    int run(InputStream in, Progress progress, OutputFile out) throws IOException;
  }

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "IN",
      description = "Default: standard input.")
  private String input = Session.STANDARD;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "OUT",
      description = "Default: standard output.")
  private String output = Session.STANDARD;

  @Mixin private Force force = new Force();

  private @Nullable OutputFile begun;

  /** Returns the input's name. */
  public String input() {
    return input;
  }

  /** Returns the output's name. */
  public String output() {
    return output;
  }

  /** Opens the input, and begins the output, so that a bad one is refused before any reading. */
  public InputStream open(Session session) throws IOException {
    session.willRead(input);
    create(session);
    return session.open(input);
  }

  /** Returns the output, which is begun once. */
  public OutputFile create(Session session) throws IOException {
    if (begun == null) {
      begun = force.create(session, output);
    }
    return begun;
  }

  /** Does a command's work on both files, under a progress bar. */
  public int run(Session session, String task, Work work) throws IOException {
    return run(session, task, LongUnaryOperator.identity(), work);
  }

  /** The same, where the bar's total is worked out from the input's size. */
  public int run(Session session, String task, LongUnaryOperator total, Work work)
      throws IOException {
    session.willRead(input);
    long size = session.size(input);
    try (InputStream in = open(session);
        OutputFile out = create(session);
        Progress progress = session.byteProgress(task, size < 0 ? size : total.applyAsLong(size))) {
      return work.run(in, progress, out);
    }
  }
}
