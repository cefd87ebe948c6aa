package org.gabidulin.bench.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gabidulin.bench.Shape;
import org.gabidulin.bench.Task;

/** The programs that the report runs beside JMH. A baseline that was not built gives NaN. */
final class Programs {
  private final Path build;
  private final Records records = new Records();

  Programs(Path build) {
    this.build = build;
  }

  /** Returns the nanoseconds a word of the plain carry-less decoder. */
  double yardstick(Shape shape) {
    return records.least(baseline("yardstick", "scalar", shape.m(), shape.n(), shape.k()), shape);
  }

  /** Returns the AND-then-XOR bit operations that a core issues in a nanosecond. */
  double peak() {
    return baseline("yardstick", "peak");
  }

  /** Returns the Gbit/s of plain network coding: to "encode", "recode" or "decode". */
  double rlnc(String job, int n, int k, int payload) {
    return records.highest(baseline("rlnc", job, n, k, payload), job, n, k, payload);
  }

  private double baseline(String name, Object... arguments) {
    Path program = build.resolve("bench").resolve(name);
    if (!Files.isExecutable(program)) {
      return Double.NaN;
    }
    Process process = start(program, arguments);
    String output = read(process);
    // The yardstick has moduli for some fields only, and exits with 2 for the rest.
    return exitStatus(process) == 2 ? Double.NaN : Double.parseDouble(output);
  }

  Process gabidulin(Object... arguments) {
    return start(build.resolve("bin/gabidulin"), arguments);
  }

  Process java(Class<?> main, Object argument) {
    return start(
        Path.of(System.getProperty("java.home"), "bin", "java"),
        "--enable-native-access=ALL-UNNAMED",
        "-cp",
        System.getProperty("java.class.path"),
        main.getName(),
        argument);
  }

  /** Returns the nanoseconds from a command's start to its exit. Its output is thrown away. */
  double commandNanos(List<String> arguments) throws IOException {
    var command = new ArrayList<>(List.of(build.resolve("bin/gabidulin").toString()));
    command.addAll(arguments);
    var builder =
        new ProcessBuilder(command)
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.INHERIT);
    long start = System.nanoTime();
    if (exitStatus(builder.start()) != 0) {
      throw new IllegalStateException("a measured command failed: " + command);
    }
    return (double) (System.nanoTime() - start);
  }

  String surveyInC(Task task, Shape shape) {
    return output(
        start(
            build.resolve("native/tools/survey"),
            task.argument(),
            shape.m(),
            shape.n(),
            shape.k()));
  }

  String surveyInPython(Task task, Shape shape) {
    Path source = build.resolveSibling("python");
    return output(
        start(
            Path.of("env"),
            "PYTHONPATH=" + source.resolve("src"),
            build.resolve("python/tools/bin/python"),
            source.resolve("benchmark.py"),
            task.argument(),
            shape.m(),
            shape.n(),
            shape.k()));
  }

  /** Waits for a program to succeed, and returns what it printed. */
  static String output(Process process) {
    String output = read(process);
    if (exitStatus(process) != 0) {
      throw new IllegalStateException("a measured program failed: " + output);
    }
    return output;
  }

  private static Process start(Path program, Object... arguments) {
    var command = new ArrayList<>(List.of(program.toString()));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    try {
      return new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String read(Process process) {
    try {
      return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int exitStatus(Process process) {
    return process.onExit().join().exitValue();
  }
}
