package org.gabidulin.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A new JVM, for what a process does only once. */
record Jvm(Path home, String classPath, Map<String, String> environment) {
  static Jvm likeThis(Map<String, String> environment) {
    return new Jvm(
        Path.of(System.getProperty("java.home")),
        System.getProperty("java.class.path"),
        environment);
  }

  /** Returns all that the program prints, warnings included. */
  String run(Class<?> program, String... flags) throws Exception {
    var command = new ArrayList<>(List.of(home.resolve("bin/java").toString()));
    command.addAll(List.of(flags));
    command.addAll(List.of("-cp", classPath, program.getName()));
    var builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    builder.environment().putAll(environment);
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), output);
    return output;
  }
}
