package org.gabidulin.cli.frame;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;

/**
 * The streams of one run of a command. Every file is opened here, which is what holds all commands
 * to the rules of docs/outputs.md.
 */
public record Session(
    InputStream in, OutputStream out, PrintStream err, boolean terminal, Outputs outputs) {
  /** The file name that stands for standard input or standard output. */
  public static final String STANDARD = "-";

  static {
    // Java takes "?" for the home of a user who has none, and caches would go in a folder "./?".
    if ("?".equals(System.getProperty("user.home"))) {
      String home = System.getenv().getOrDefault("HOME", "");
      System.setProperty("user.home", home.startsWith("/") ? home : "/dev/null");
      System.getProperties().putIfAbsent("jna.tmpdir", System.getProperty("java.io.tmpdir"));
    }
  }

  /** Takes unbuffered standard streams, and whether standard error is a terminal. */
  public Session(InputStream in, OutputStream out, PrintStream err, boolean terminal) {
    this(in, out, err, terminal, new Outputs(out));
  }

  /** Returns the process's own streams. Java cannot see a terminal there; the launcher tells it. */
  public static Session ofProcess() {
    return new Session(
        new FileInputStream(FileDescriptor.in),
        new FileOutputStream(FileDescriptor.out),
        System.err,
        Boolean.getBoolean("gabidulin.terminal"));
  }

  /** Runs a command, and then discards the outputs that were not committed. */
  public int run(Subcommand command) throws Exception {
    try (outputs) {
      int status = command.run(this);
      outputs.commitSideOutputs();
      return status;
    }
  }

  /** Returns whether results are printed on the terminal too, where a bar would mix with them. */
  public boolean printsOnTerminal() {
    return terminal && Boolean.getBoolean("gabidulin.terminal.out");
  }

  /** Opens a file, or standard input for {@code -}. The stream is unbuffered. */
  public InputStream open(String name) throws IOException {
    willRead(name);
    // Unlike a channel's stream, this one can say how much a named pipe has ready.
    return name.equals(STANDARD) ? in : new FileInputStream(name);
  }

  /** Keeps the outputs off an input. */
  void willRead(String name) throws IOException {
    boolean standard = name.equals(STANDARD);
    Path path = path(standard ? "/dev/stdin" : name);
    if ((!standard || (Unix.HERE && in instanceof FileInputStream)) && Files.exists(path)) {
      outputs.avoid(path);
    }
  }

  /** Returns the attributes of an input, if it is a regular file. */
  public Optional<BasicFileAttributes> attributes(String name) throws IOException {
    boolean standard = name.equals(STANDARD);
    Path path = path(standard ? "/dev/stdin" : name);
    return (!standard || in instanceof FileInputStream) && Files.isRegularFile(path)
        ? Optional.of(Files.readAttributes(path, BasicFileAttributes.class))
        : Optional.empty();
  }

  /** Returns the bytes that {@link #open} will give, or {@link Progress#UNKNOWN}. */
  public long size(String name) throws IOException {
    if (!name.equals(STANDARD)) {
      return Files.isRegularFile(Path.of(name)) ? Files.size(Path.of(name)) : Progress.UNKNOWN;
    }
    return in instanceof FileInputStream file && Files.isRegularFile(Path.of("/dev/stdin"))
        ? file.getChannel().size() - file.getChannel().position()
        : Progress.UNKNOWN;
  }

  /** Begins a file that gets its name only when committed, or standard output for {@code -}. */
  public OutputFile create(String name, boolean replace) throws IOException {
    return outputs.create(name.equals(STANDARD) ? Outputs.STANDARD : path(name), replace);
  }

  /** Begins a file that a flag names. It replaces any old one when the command returns. */
  public OutputStream createSideOutput(String name) throws IOException {
    return outputs.committedLater(create(name, true)).stream();
  }

  /** Commits the side outputs now: before a summary, whose reader may have gone. */
  public void commitSideOutputs() throws IOException {
    outputs.commitSideOutputs();
  }

  /** Returns the path of a name, unless Java has lost some of its bytes and so means another. */
  public static Path path(String name) {
    String whole = new File(name).getAbsolutePath();
    if (whole.indexOf('\ufffd') >= 0) {
      throw new IllegalArgumentException(
          "%s: the name is not valid %s, which is the locale's encoding; rename it, or use the shell's < and >"
              .formatted(whole, System.getProperty("native.encoding")));
    }
    return Path.of(name);
  }

  /** Returns whether some output of this run is standard output, under any of its names. */
  public boolean isStandardOutputTaken() {
    return outputs.hasTakenStandard();
  }

  /** Begins a progress bar over {@code total} things, or {@link Progress#UNKNOWN} many. */
  public Progress progress(String task, long total) {
    return new Progress(this, task, total, false);
  }

  /** As {@link #progress}, over bytes, which are shown as MiB. */
  public Progress byteProgress(String task, long total) {
    return new Progress(this, task, total, true);
  }

  /** Prints a line on standard output, or on standard error if that is taken. */
  public void println(String line) {
    try {
      (isStandardOutputTaken() ? err : out).write((line + "\n").getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Prints a message on standard error, after the program's name. It may quote any input. */
  public void note(String message) {
    err.println("gabidulin: " + message.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?"));
  }
}
