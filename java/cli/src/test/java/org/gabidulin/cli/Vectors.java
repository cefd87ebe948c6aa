package org.gabidulin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.gabidulin.cli.text.input.Lines;
import org.gabidulin.settings.values.Fields;

/**
 * Cases from a file in the folder that the system property {@code gabidulin.vectors} names. A test
 * that uses them is tagged "slow" and "vectors".
 */
public record Vectors(String name, List<String> lines) {
  /** Reads {@code name}.jsonl. */
  public static Vectors of(String name) throws IOException {
    String folder = System.getProperty("gabidulin.vectors");
    assertNotNull(folder, "name the folder of vectors with -Dgabidulin.vectors=FOLDER");
    return new Vectors(name, Files.readAllLines(Path.of(folder, name + ".jsonl")));
  }

  /** Reads a JSON object. */
  public static Fields parse(String json) {
    try {
      return Lines.object(new ByteArrayInputStream(json.getBytes(UTF_8)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Keeps some of the cases. */
  public Vectors where(Predicate<Fields> test) {
    return new Vectors(name, lines.stream().filter(line -> test.test(parse(line))).toList());
  }

  /**
   * Runs a command on all the cases at once. Asserts its exit status, and that each answer has the
   * named fields just as its case does. Returns the answers.
   */
  public List<Fields> check(String command, String... fields) {
    assertFalse(lines.isEmpty(), "no case of " + name + " is left");
    Run run = Run.of(String.join("\n", lines), command + " --format json");
    List<Fields> answers = run.out().lines().map(Vectors::parse).toList();
    assertEquals(lines.size(), answers.size(), run.err());
    for (int i = 0; i < lines.size(); i++) {
      assertEquals(
          parse(lines.get(i)).only(List.of(fields)),
          answers.get(i).only(List.of(fields)),
          name + ", case " + (i + 1) + ": " + command);
    }
    boolean failed = answers.stream().anyMatch(answer -> answer.is("status", "undecodable"));
    assertEquals(failed ? 1 : 0, run.status(), run.err());
    return answers;
  }
}
