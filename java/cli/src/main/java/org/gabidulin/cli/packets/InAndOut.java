package org.gabidulin.cli.packets;

import java.io.IOException;
import java.io.InputStream;
import org.gabidulin.cli.frame.OutputFile;
import org.gabidulin.cli.frame.Progress;
import org.gabidulin.cli.frame.Session;
import picocli.CommandLine.Parameters;

/** The arguments of a command that turns one file into another. */
final class InAndOut {
  /** The command's work. It commits the output itself. */
  interface Work {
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

  String output() {
    return output;
  }

  int run(Session session, String task, Work work) throws IOException {
    try (InputStream in = session.open(input);
        OutputFile out = session.create(output);
        Progress progress = session.byteProgress(task, session.size(input))) {
      return work.run(in, progress, out);
    }
  }
}
