package org.gabidulin.cli.manual;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.gabidulin.cli.Shell;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the examples of the README and of docs/. A java block is a method's body and a c block a
 * program; in both, "// prints X" promises a line of output. A C program whose first line names
 * libgabidulin.a is linked with that. A console block has "$ command" lines, each followed by its
 * standard output, in which a line of "..." stands for any lines. A command must exit with 0, with
 * pipefail, unless it ends in a comment such as "# exits with 1".
 *
 * <p>The property gabidulin.manual names the folder of a release's manual, to run in place of
 * today's. An example of it must then fail exactly if the changelog names it, as `page.md:line`.
 */
class ManualTest {
  private static final Path ROOT = Path.of(System.getProperty("gabidulin.root")).normalize();
  private static final Path MANUAL = Path.of(System.getProperty("gabidulin.manual", "" + ROOT));
  private static final String CLASS_PATH = System.getProperty("java.class.path");
  private static final Pattern EXPORT = Pattern.compile("exports ([\\w.]+);");
  private static final Pattern LINK = Pattern.compile("\\]\\(([^):#]*)(?:#([^)]*))?\\)");

  private static final Pattern STATUS = Pattern.compile("# exits with (\\d+)$");

  @TempDir Path scratch;
  private Shell shell;

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(MANUAL.resolve("docs"))) {
      return Stream.concat(Stream.of(MANUAL.resolve("README.md")), docs.sorted())
          .filter(page -> page.toString().endsWith(".md"))
          .toList();
    }
  }

  @TestFactory
  List<DynamicTest> everyExampleDoesWhatThePageSays() throws IOException {
    shell = new Shell(scratch);
    String changelog = Files.readString(ROOT.resolve("CHANGELOG.md"));
    var tests = new ArrayList<DynamicTest>();
    for (Path page : pages()) {
      Path folder = Files.createDirectory(scratch.resolve(page.getFileName()));
      for (Example example : Example.of(page)) {
        String name = page.getFileName() + ":" + example.line();
        Executable run =
            switch (example.language()) {
              case "java" -> () -> runJava(name, example);
              case "c" -> () -> runC(name, example, folder);
              case "console" -> () -> runConsole(name, example, folder);
              default -> null;
            };
        if (run != null && !MANUAL.equals(ROOT) && changelog.contains("`" + name + "`")) {
          String stale = name + " works, but the changelog says that it is broken";
          tests.add(dynamicTest(name, () -> assertThrows(Throwable.class, run, stale)));
        } else if (run != null) {
          tests.add(dynamicTest(name, run));
        }
      }
    }
    assertTrue(tests.size() > pages().size());
    return tests;
  }

  @Test
  void everyLinkLeadsSomewhere() throws IOException {
    for (Path page : pages()) {
      for (Matcher link = LINK.matcher(Files.readString(page)); link.find(); ) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertTrue(
            Files.exists(target)
                && (link.group(2) == null || anchors(target).contains(link.group(2))),
            page.getFileName() + " has the dead link " + link.group());
      }
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.replaceAll("^#+ |[^\\p{L}\\p{N} _-]", "").replace(' ', '-'))
        .map(anchor -> anchor.toLowerCase(Locale.ROOT))
        .toList();
  }

  private static String imports() throws IOException {
    var packages = new ArrayList<>(List.of("java.util", "java.nio", "java.math", "java.time"));
    for (String module :
        List.of("algebra", "codes", "packets", "netty", "sim", "cosim", "settings")) {
      Path descriptor = ROOT.resolve("java/" + module + "/src/main/java/module-info.java");
      EXPORT.matcher(Files.readString(descriptor)).results().forEach(m -> packages.add(m.group(1)));
    }
    return packages.stream().map(name -> "import " + name + ".*;").collect(Collectors.joining());
  }

  private void runJava(String name, Example example) throws Exception {
    Path folder = Files.createTempDirectory(scratch, "java");
    var lines =
        example.lines().stream()
            .collect(
                Collectors.partitioningBy(
                    line -> line.startsWith("import "), Collectors.joining("\n")));
    Path source =
        Files.writeString(
            folder.resolve("Snippet.java"),
            imports()
                + lines.get(true)
                + "public class Snippet { public static void run() throws Exception {\n"
                + lines.get(false)
                + "\n}}");
    var output = new ByteArrayOutputStream();
    String[] arguments = {"-encoding", "UTF-8", "-proc:none", "-cp", CLASS_PATH, source.toString()};
    int status = ToolProvider.getSystemJavaCompiler().run(null, output, output, arguments);
    assertEquals(0, status, name + ": " + output.toString(StandardCharsets.UTF_8));

    output.reset();
    PrintStream original = System.out;
    try (var loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      System.setOut(new PrintStream(output, true, StandardCharsets.UTF_8));
      loader.loadClass("Snippet").getMethod("run").invoke(null);
    } finally {
      System.setOut(original);
    }
    assertEquals(
        example.promisedOutput(), output.toString(StandardCharsets.UTF_8).lines().toList(), name);
  }

  private void runC(String name, Example example, Path folder) throws Exception {
    Files.write(folder.resolve("example.c"), example.lines());
    String command =
        example.lines().get(0).contains("libgabidulin.a")
            ? "make -s -C '%1$s/native' lib-small >&2 && cc -Wall -Werror -I'%1$s/native/include' example.c '%1$s/build/native/small/libgabidulin.a' && ./a.out"
            : "cc -Wall -Werror -I'%1$s/native/include' example.c -L'%1$s/build/native' -lgabidulin"
                + " && LD_LIBRARY_PATH='%1$s/build/native' ./a.out";
    assertEquals(
        example.promisedOutput(), bash(name, command.formatted(ROOT), folder, 0).lines().toList());
  }

  private void runConsole(String name, Example example, Path folder) throws Exception {
    String text = String.join("\n", example.lines()) + "\n";
    assertTrue(text.startsWith("$ "), name);
    for (String exchange : text.substring(2).split("(?m)^\\$ ", -1)) {
      // A command goes on after a backslash or a pipe at the end of a line.
      String[] parts = exchange.split("(?<![\\\\|])\n", 2);
      String expected =
          parts[1]
              .lines()
              .map(line -> line.equals("...") ? "(?:.*\n)*?" : Pattern.quote(line) + "\n")
              .collect(Collectors.joining());
      Matcher stated = STATUS.matcher(parts[0]);
      int status = stated.find() ? Integer.parseInt(stated.group(1)) : 0;
      String actual = bash(name, parts[0], folder, status);
      assertTrue(actual.matches(expected), name + ": " + parts[0] + " printed\n" + actual);
    }
  }

  private String bash(String name, String command, Path folder, int status) throws Exception {
    Shell.Result result = shell.run(command, folder);
    assertEquals(
        status,
        result.status(),
        name + ": the status (\"# exits with N\") of " + command + "\n" + result.err());
    return result.out();
  }
}
