package org.gabidulin.cli;

import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code gabidulin completion}. */
@Command(
    name = "completion",
    description = "Print the completion script for bash and zsh.",
    footer = {"", "Example:", "  source <(gabidulin completion)"})
final class CompletionCommand implements Subcommand {
  @Override
  public int run(Session session) {
    session.println(AutoComplete.bash("gabidulin", Main.parser(session, "")));
    return ExitStatus.DONE;
  }
}
