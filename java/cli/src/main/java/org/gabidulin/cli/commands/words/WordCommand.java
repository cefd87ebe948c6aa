package org.gabidulin.cli.commands.words;

import java.io.IOException;
import java.io.InputStream;
import org.gabidulin.cli.families.CodeOptions;
import org.gabidulin.cli.families.Modes;
import org.gabidulin.cli.frame.ExitStatus;
import org.gabidulin.cli.frame.Progress;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.frame.Subcommand;
import org.gabidulin.cli.handlers.Mode;
import org.gabidulin.cli.handlers.WatchedInput;
import org.gabidulin.cli.options.Flags;
import org.gabidulin.cli.text.input.Lines;
import org.gabidulin.cli.text.output.Format;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.settings.families.Families;
import org.gabidulin.settings.families.Family;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Setting;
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

  @Option(
      names = "--header",
      negatable = true,
      description =
          "Whether a first row of numbers names the columns. Needed where it is 0,1,2,...")
  private @Nullable Boolean header;

  @Mixin final CodeOptions code = new CodeOptions();

  @Mixin
  final Flags forms =
      new Flags(
          Setting.of(
                  "format",
                  "NAME",
                  "${COMPLETION-CANDIDATES}. Default: text. raw is also the form of the input.")
              .as(Format.class),
          Setting.flag("matrix", "A word is an m by n matrix over GF(q)."),
          Setting.of(
              "basis", "LIST", "The basis of a matrix's columns. Default: 1, a, ..., a^(m-1)."));

  @Mixin final Flags own;

  final String wordName;
  private final String otherWordName;

  /** Takes the JSON field of the input's word, the one that is read in its absence, and flags. */
  WordCommand(String wordName, String otherWordName, Setting... settings) {
    this.wordName = wordName;
    this.otherWordName = otherWordName;
    this.own = new Flags(settings);
  }

  /** Returns the way to answer a line, given its fields over the flags. */
  abstract Mode mode(Modes<?, ?, ?> modes, Fields line);

  @Override
  public int run(Session session) throws IOException {
    Fields flags = code.fields(session).overriddenBy(own.fields()).overriddenBy(forms.fields());
    Format format = flags.choice("format", Format.TEXT);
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
          dispatcher.rawInput().pump(in, progress);
        } else {
          readText(new WatchedInput(progress.metered(in), answer), flags, dispatcher, session);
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

  /** Whether the flags suit each other depends on the lines, which may add to them, if any come. */
  private void readText(InputStream in, Fields flags, Dispatcher dispatcher, Session session)
      throws IOException {
    Family<?, ?, ?> family = Families.of(flags);
    answerAll(
        new Lines(in, shape(family, flags), flags.with("header", header), session::note),
        dispatcher);
    if (family.namesField(flags)) {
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
      throw lines.located(e);
    }
  }

  private Lines.Shape shape(Family<?, ?, ?> family, Fields flags) {
    boolean message = wordName.equals("message");
    int n = family.length(flags);
    if (flags.flag("syndrome")) {
      int checks = flags.has("k") ? Math.max(0, n - flags.integer("k")) : 0;
      return flags.flag("matrix")
          ? new Lines.Shape("syndrome", "syndrome", 2, checks, flags.integer("m", 0))
          : new Lines.Shape("syndrome", "syndrome", 1, checks, 0);
    }
    if (flags.flag("matrix") && !message) {
      return new Lines.Shape(wordName, otherWordName, 2, n, flags.integer("m", 0));
    }
    return new Lines.Shape(
        wordName, otherWordName, family.depth(message), message ? flags.integer("k", 0) : n, 0);
  }
}
