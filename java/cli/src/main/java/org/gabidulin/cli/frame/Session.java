package org.gabidulin.cli.frame;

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

/**
 * The standard streams of one run of a command.
 *
 * @param in standard input, unbuffered
 * @param out standard output, unbuffered
 * @param err standard error
 * @param terminal whether standard error is a terminal
 */
public record Session(InputStream in, OutputStream out, PrintStream err, boolean terminal) {
  /** The file name that stands for standard input or standard output. */
  public static final String STANDARD = "-";

  /** Returns the process's own streams. Java cannot see a terminal there; the launcher tells it. */
  public static Session ofProcess() {
    return new Session(
        new FileInputStream(FileDescriptor.in),
        new FileOutputStream(FileDescriptor.out),
        System.err,
        Boolean.getBoolean("gabidulin.terminal"));
  }

  /** Returns whether results are printed on the terminal too, where a bar would mix with them. */
  public boolean printsOnTerminal() {
    return terminal && Boolean.getBoolean("gabidulin.terminal.out");
  }

  /** Opens a file, or standard input for {@code -}. The stream is unbuffered. */
  public InputStream open(String name) throws IOException {
    // Unlike a channel's stream, this one can say how much a named pipe has ready.
    return name.equals(STANDARD) ? in : new FileInputStream(name);
  }

  /** Returns the bytes that {@link #open} will give, or {@link Progress#UNKNOWN}. */
  public long size(String name) throws IOException {
    boolean file = !name.equals(STANDARD) && Files.isRegularFile(Path.of(name));
    return file ? Files.size(Path.of(name)) : Progress.UNKNOWN;
  }

  /** Begins a file that gets its name only when committed, or standard output for {@code -}. */
  public OutputFile create(String name) throws IOException {
    return name.equals(STANDARD) ? OutputFile.of(out) : OutputFile.create(Path.of(name));
  }

  /** Begins a progress bar over {@code total} things, or {@link Progress#UNKNOWN} many. */
  public Progress progress(String task, long total) {
    return new Progress(this, task, total, false);
  }

  /** As {@link #progress}, over bytes, which are shown as MiB. */
  public Progress byteProgress(String task, long total) {
    return new Progress(this, task, total, true);
  }

  /** Prints a line on standard output. */
  public void println(String line) {
    try {
      out.write((line + "\n").getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Prints a message on standard error, after the program's name. */
  public void note(String message) {
    err.println("gabidulin: " + message);
  }
}
