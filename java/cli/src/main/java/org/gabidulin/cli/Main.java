package org.gabidulin.cli;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.gabidulin.cli.commands.lowrank.LowRankCommand;
import org.gabidulin.cli.commands.packets.ChannelCommand;
import org.gabidulin.cli.commands.packets.ProtectCommand;
import org.gabidulin.cli.commands.packets.ReceiveCommand;
import org.gabidulin.cli.commands.packets.RecoverCommand;
import org.gabidulin.cli.commands.packets.RelayCommand;
import org.gabidulin.cli.commands.packets.SendCommand;
import org.gabidulin.cli.commands.packets.TunnelCommand;
import org.gabidulin.cli.commands.reports.BenchCommand;
import org.gabidulin.cli.commands.reports.EnginesCommand;
import org.gabidulin.cli.commands.reports.InfoCommand;
import org.gabidulin.cli.commands.rtl.CosimCommand;
import org.gabidulin.cli.commands.rtl.RtlCommand;
import org.gabidulin.cli.commands.simulate.SimulateCommand;
import org.gabidulin.cli.commands.words.DamageCommand;
import org.gabidulin.cli.commands.words.DecodeCommand;
import org.gabidulin.cli.commands.words.EncodeCommand;
import org.gabidulin.cli.commands.words.RankCommand;
import org.gabidulin.cli.commands.words.SyndromeCommand;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.Failures;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code gabidulin} command. */
@Command(
    name = "gabidulin",
    description = "Rank-metric error correction.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "",
      "Example:",
      "  echo 1 2 3 4 | gabidulin encode --m 8 --k 4 |",
      "    gabidulin damage --m 8 --rank 2 | gabidulin decode --m 8 --k 4",
      "",
      "Exit status: 0 all done; 1 something was undecodable; 2 bad usage or input."
    })
public final class Main {
  /** The commands, in the order of the help. */
  private static final List<Class<?>> COMMANDS =
      List.of(
          EncodeCommand.class,
          DecodeCommand.class,
          DamageCommand.class,
          RankCommand.class,
          SyndromeCommand.class,
          InfoCommand.class,
          SimulateCommand.class,
          LowRankCommand.class,
          EnginesCommand.class,
          BenchCommand.class,
          RtlCommand.class,
          CosimCommand.class,
          ProtectCommand.class,
          ChannelCommand.class,
          RecoverCommand.class,
          SendCommand.class,
          RelayCommand.class,
          ReceiveCommand.class,
          TunnelCommand.class,
          // Completion comes last.
          CompletionCommand.class);

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  /** Runs a command on the process's own streams, and exits with its status. */
  public static void main(String[] arguments) {
    System.exit(run(Session.ofProcess(), arguments));
  }

  /** Runs a command, and returns its exit status. Whatever goes wrong is reported, not thrown. */
  public static int run(Session session, String... arguments) {
    try {
      CommandLine parser = parser(session, arguments.length == 0 ? "" : arguments[0]);
      int status = execute(parser.parseArgs(arguments), session);
      parser.getOut().flush();
      session.out().flush();
      return status;
    } catch (ParameterException e) {
      session.note(String.valueOf(e.getMessage()));
      UnmatchedArgumentException.printSuggestions(e, session.err());
      session
          .err()
          .println("Try '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
      return ExitStatus.BAD_INPUT;
    } catch (Exception | VirtualMachineError | LinkageError e) {
      return Failures.report(e, session);
    }
  }

  /** Reading a command's flags by reflection is slow, so only the one that is named is read. */
  static CommandLine parser(Session session, String first) {
    var parser = new CommandLine(new Main());
    boolean named = false;
    for (Class<?> command : COMMANDS) {
      if (command.getAnnotation(Command.class).name().equals(first)) {
        parser.addSubcommand(command);
        named = true;
        break;
      }
    }
    if (!named) {
      COMMANDS.forEach(parser::addSubcommand);
    }
    String version = Main.class.getPackage().getImplementationVersion();
    parser.getCommandSpec().version("gabidulin " + Objects.toString(version, "(unpackaged)"));
    return parser
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setOut(new PrintWriter(new OutputStreamWriter(session.out(), StandardCharsets.UTF_8)));
  }

  private static int execute(ParseResult parsed, Session session) throws Exception {
    if (CommandLine.printHelpIfRequested(parsed)) {
      return ExitStatus.DONE;
    }
    List<CommandLine> chain = parsed.asCommandLineList();
    CommandLine last = chain.get(chain.size() - 1);
    Object command = last.getCommand();
    if (command instanceof Subcommand subcommand) {
      return session.run(subcommand);
    }
    last.usage(session.err());
    return ExitStatus.BAD_INPUT;
  }
}
