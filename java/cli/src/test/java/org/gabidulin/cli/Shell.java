package org.gabidulin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs bash, with pipefail, where {@code gabidulin} is the real launcher on the tests' classes. */
public final class Shell {
  /** What a script did. */
  public record Result(int status, String out, String err) {}

  private final Path home;

  /** Lays the launcher out in an empty folder. */
  public Shell(Path home) throws IOException {
    this.home = home;
    Files.createDirectory(home.resolve("lib"));
    Path source = Path.of(System.getProperty("gabidulin.root"), "java/cli/src/main/sh/gabidulin");
    Path launcher = Files.createDirectory(home.resolve("bin")).resolve("gabidulin");
    String classPath = "'" + System.getProperty("java.class.path") + "'";
    Files.writeString(launcher, Files.readString(source).replace("\"$lib/*\"", classPath));
    launcher.toFile().setExecutable(true);
  }

  /** Runs a script in a folder, with empty standard input. */
  public Result run(String script, Path folder) throws IOException, InterruptedException {
    Path errors = home.resolve("errors");
    var builder = new ProcessBuilder("timeout", "120", "bash", "-o", "pipefail", "-c", script);
    builder.directory(folder.toFile()).redirectError(errors.toFile());
    builder.environment().merge("PATH", home + "/bin:", (path, bin) -> bin + path);
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process process = builder.start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Result(process.waitFor(), output, new String(Files.readAllBytes(errors), UTF_8));
  }
}
