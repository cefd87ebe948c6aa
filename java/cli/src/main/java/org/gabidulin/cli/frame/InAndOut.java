package org.gabidulin.cli.frame;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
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

  /** Returns the output's name. */
  public String output() {
    return output;
  }

  /** Opens the input. The output may not replace it, as it need not hold all that the input did. */
  public InputStream open(Session session) throws IOException {
    boolean files = !input.equals(Session.STANDARD) && !output.equals(Session.STANDARD);
    if (files
        && Files.isRegularFile(Path.of(output))
        && Files.isSameFile(Path.of(input), Path.of(output))) {
      throw new IllegalArgumentException(output + " is the input too; name another output");
    }
    return session.open(input);
  }

  /** Begins the output. */
  public OutputFile create(Session session) throws IOException {
    return session.create(output);
  }

  /** Does a command's work on both files, under a progress bar. */
  public int run(Session session, String task, Work work) throws IOException {
    try (InputStream in = open(session);
        OutputFile out = create(session);
        Progress progress = session.byteProgress(task, session.size(input))) {
      return work.run(in, progress, out);
    }
  }
}
