package org.gabidulin.cli.lowrank;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gabidulin.cli.frame.OutputFile;
import org.gabidulin.cli.frame.Session;
import picocli.CommandLine.Parameters;

/** A command's two files. The output never replaces the input, which it may not determine. */
final class FileNames {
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

  InputStream open(Session session) throws IOException {
    boolean files = !input.equals(Session.STANDARD) && !output.equals(Session.STANDARD);
    if (files
        && Files.isRegularFile(Path.of(output))
        && Files.isSameFile(Path.of(input), Path.of(output))) {
      throw new IllegalArgumentException(output + " is the input too; name another output");
    }
    return session.open(input);
  }

  OutputFile create(Session session) throws IOException {
    return session.create(output);
  }
}
