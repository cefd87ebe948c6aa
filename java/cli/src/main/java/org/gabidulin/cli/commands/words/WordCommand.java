package org.gabidulin.cli.commands.words;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.Progress;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.cli.options.CodeOptions;
import org.gabidulin.cli.options.Codes;
import org.gabidulin.cli.options.Family;
import org.gabidulin.cli.text.input.Errors;
import org.gabidulin.cli.text.input.Fields;
import org.gabidulin.cli.text.input.Lines;
import org.gabidulin.cli.text.output.Format;
import org.gabidulin.cli.text.output.Results;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that streams words, and answers each. */
abstract class WordCommand implements Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "A word or a JSON object on each line. Default: standard input.")
  private String file = Session.STANDARD;

  @Mixin private CodeOptions code = new CodeOptions();

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES}. Default: text. raw is also the form of the input.")
  private Format format = Format.TEXT;

  @Option(names = "--matrix", description = "A word is an m by n matrix over GF(q).")
  private boolean matrix;

  @Option(
      names = "--basis",
      paramLabel = "LIST",
      description = "The basis of a matrix's columns. Default: 1, a, ..., a^(m-1).")
  private @Nullable String basis;

  /** Returns the JSON field that holds the input's word. */
  abstract String wordName();

  /** Returns the JSON field that is read if that one is absent. */
  String otherWordName() {
    return wordName();
  }

  /** Returns the ways to answer a line. The first that serves it is taken; the last serves all. */
  abstract List<Mode> modes();

  /** Returns the command's own flags that were given. */
  abstract Fields ownFlags();

  /** Returns the names of the settings besides the code's, the command's own included. */
  abstract String[] settingNames();

  @Override
  public int run(Session session) throws IOException {
    Fields flags =
        code.fields(session)
            .overriddenBy(ownFlags())
            .with("format", format)
            .with("matrix", matrix ? true : null)
            .with("basis", basis);
    var results = new Results(session.out(), format);
    try (InputStream in = session.open(file);
        var dispatcher = new Dispatcher(session, flags, this, results);
        Progress progress = progress(session)) {
      Runnable answer =
          () -> {
            dispatcher.flush();
            results.flush();
          };
      try {
        if (format == Format.RAW) {
          dispatcher.rawInput().pump(in, progress, session::note);
        } else {
          readText(new WatchedInput(in, progress, answer), flags, dispatcher, session);
        }
      } finally {
        answer.run();
      }
    }
    return results.failed() ? ExitStatus.UNDECODABLE : ExitStatus.DONE;
  }

  private Progress progress(Session session) throws IOException {
    long size = session.size(file);
    boolean shown = size > 0 && !session.printsOnTerminal();
    return shown ? session.byteProgress("read", size) : Progress.hidden(session);
  }

  /**
   * Flags that name a whole code are checked before anybody types a word. Whether they suit each
   * other depends on the lines, which may add to them, unless there are none.
   */
  private void readText(InputStream in, Fields flags, Dispatcher dispatcher, Session session)
      throws IOException {
    boolean whole = Family.of(flags) == Family.GABIDULIN && flags.has("m") && flags.has("k");
    int n = whole ? Codes.gabidulin(flags).n() : flags.integer("n", flags.integer("m", 0));
    answerAll(new Lines(in, shape(flags, n), session::note), dispatcher);
    if (flags.has("m") || flags.has("p")) {
      dispatcher.checkFlags();
    }
  }

  private static void answerAll(Lines lines, Dispatcher dispatcher) throws IOException {
    try {
      for (Fields line = lines.next(); line != null; line = lines.next()) {
        dispatcher.handle(line);
        lines.offer(dispatcher::shortCut);
      }
    } catch (IllegalArgumentException e) {
      throw Errors.at("line " + lines.line(), e);
    }
  }

  private Lines.Shape shape(Fields flags, int n) {
    Family family = Family.of(flags);
    boolean message = wordName().equals("message");
    int length = message ? flags.integer("k", 0) : n;
    if (matrix && !message) {
      return new Lines.Shape(wordName(), otherWordName(), 2, length, flags.integer("m", 0));
    }
    boolean nested = family == Family.CYCLOTOMIC || (family != Family.GABIDULIN && !message);
    return new Lines.Shape(wordName(), otherWordName(), nested ? 2 : 1, length, 0);
  }
}
