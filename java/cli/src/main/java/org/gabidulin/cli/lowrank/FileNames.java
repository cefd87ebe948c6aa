package org.gabidulin.cli.lowrank;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gabidulin.cli.frame.Session;

/** Keeps a command from replacing its own input. */
final class FileNames {
  private FileNames() {}

  static void refuseSame(String input, String output) throws IOException {
    boolean files = !input.equals(Session.STANDARD) && !output.equals(Session.STANDARD);
    if (files
        && Files.isRegularFile(Path.of(output))
        && Files.isSameFile(Path.of(input), Path.of(output))) {
      throw new IllegalArgumentException(output + " is the input too; name another output");
    }
  }
}
