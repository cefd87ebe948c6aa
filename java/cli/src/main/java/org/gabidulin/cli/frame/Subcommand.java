package org.gabidulin.cli.frame;

/** A command, whose flags picocli has filled in. */
public interface Subcommand {
  /**
   * Does the work, and returns an {@link ExitStatus}. Bad usage or input is an {@link
   * IllegalArgumentException} or an {@link java.io.IOException}, whose message the user sees.
   */
  int run(Session session) throws Exception;
}
