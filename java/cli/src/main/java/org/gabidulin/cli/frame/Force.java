package org.gabidulin.cli.frame;

import java.io.IOException;
import picocli.CommandLine.Option;

/** The flag of a command whose output is an argument, which a wildcard could supply by mistake. */
public final class Force {
  @Option(names = "--force", description = "Replace OUT if it exists.")
  private boolean force;

  /** Begins an output, and refuses one that exists unless the flag is given. */
  public OutputFile create(Session session, String name) throws IOException {
    return session.create(name, force);
  }
}
