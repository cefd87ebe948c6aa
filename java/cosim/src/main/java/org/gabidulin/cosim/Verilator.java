package org.gabidulin.cosim;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Builds the harness around a design into a shared library. Builds are cached under a hash of all
 * that goes into them, and appear by an atomic rename, so processes may share the cache.
 */
final class Verilator {
  private static final String COMPILER = "c++";

  /** Unrolled, the multipliers' loops make several times as much C++ to compile. */
  private static final List<String> VERILATE =
      List.of(
          "verilator",
          "--cc",
          "-Wno-fatal",
          "--unroll-stmts",
          "1",
          "--no-timing",
          "--top-module",
          "cosim_top",
          "--Mdir",
          "model");

  private static final Pattern PACKAGE = Pattern.compile("(?m)^\\s*package\\s");

  private final Path cache;
  private final boolean waveforms;
  private final String version;
  private final List<String> compile;

  /** Finds the tools. With waveforms a build takes longer, and can record every signal. */
  Verilator(boolean waveforms) throws IOException {
    Optional<String> whyNot = whyNot();
    if (whyNot.isPresent()) {
      throw new IOException("simulation needs Verilator and a C++ compiler, but " + whyNot.get());
    }
    this.cache = cacheFolder();
    this.waveforms = waveforms;
    this.version = run(cache, List.of("verilator", "--version")) + System.getProperty("os.arch");
    String root = run(cache, List.of("verilator", "--getenv", "VERILATOR_ROOT")).strip();
    this.compile =
        List.of(
            COMPILER,
            "-std=c++17",
            "-fPIC",
            "-fvisibility=hidden",
            "-DVL_USER_FATAL",
            "-DVL_USER_FINISH",
            "-DVM_TRACE=" + (waveforms ? 1 : 0),
            "-I" + root + "/include",
            "-I" + root + "/include/vltstd");
  }

  /** Returns the reason that nothing can be built here, if there is one. */
  static Optional<String> whyNot() {
    return Stream.of("verilator", COMPILER)
        .filter(tool -> !onPath(tool))
        .map(tool -> tool + " is not on the PATH")
        .findFirst();
  }

  static boolean onPath(String tool) {
    return Stream.of(Objects.toString(System.getenv("PATH"), "").split(File.pathSeparator))
        .anyMatch(folder -> new File(folder, tool).canExecute());
  }

  private static Path cacheFolder() throws IOException {
    String base = Objects.toString(System.getenv("XDG_CACHE_HOME"), "");
    Path caches =
        base.isEmpty() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(base);
    Path folder = caches.resolve("gabidulin").resolve("rtl").toAbsolutePath();
    try {
      return Files.createDirectories(folder);
    } catch (IOException e) {
      throw new IOException("cannot make the cache " + folder + "; set XDG_CACHE_HOME", e);
    }
  }

  /** Returns the library for a rig, building it if the cache lacks it. */
  Path library(Rig rig) throws IOException {
    var files = new TreeMap<>(rig.sources().files());
    files.put("cosim_top.v", Resources.text("testbench/cosim_top.v"));
    files.put("harness.cpp", Resources.text("testbench/harness.cpp"));
    List<String> verilate = command(rig);
    String runtime = runtime().toString();
    List<String> link =
        with(
            compile,
            waveforms ? "-O0" : "-O1",
            "-shared",
            "-pthread",
            "-Imodel",
            "all.cpp",
            runtime);
    return cached(
        ".so",
        List.of(files, verilate, link),
        (folder, product) -> {
          VerilogExport.write(files, folder);
          verilate(folder, verilate, rig);
          Files.writeString(folder.resolve("all.cpp"), oneUnit(folder.resolve("model")));
          run(folder, with(link, "-o", product));
        });
  }

  private List<String> command(Rig rig) {
    Design design = rig.design();
    var command =
        with(
            VERILATE,
            waveforms ? "--trace" : "--no-trace",
            "-D" + design.kind().name(),
            "-DDECODER=" + rig.sources().decoder(),
            rig.sources().encoder().map(module -> "-DENCODER=" + module).orElse("-UENCODER"),
            design.options().idBits() > 0 ? "-DWITH_ID" : "-UWITH_ID",
            rig.cells() > 0 ? "-DPROBED" : "-UPROBED",
            "-GM=" + design.m(),
            "-GB=" + design.lanes(),
            "-GUNITS=" + Schedule.of(design).steps().units(),
            "-GT=" + design.radius(),
            "-GID_BITS=" + Math.max(1, design.options().idBits()),
            "-GCELLS=" + rig.cells());
    List<String> paths = List.copyOf(rig.sources().files().keySet());
    paths.stream().map(path -> "-I" + Path.of(path).getParent()).distinct().forEach(command::add);
    // A SystemVerilog package must be read before its users.
    paths.stream()
        .filter(path -> path.endsWith("v"))
        .sorted(
            Comparator.comparing(
                path -> !PACKAGE.matcher(rig.sources().files().getOrDefault(path, "")).find()))
        .forEach(command::add);
    command.add("cosim_top.v");
    return command;
  }

  /** To Verilator a port of the wrong width is only a warning. */
  private static void verilate(Path folder, List<String> command, Rig rig) throws IOException {
    String output;
    try {
      output = run(folder, command);
    } catch (InterruptedIOException e) {
      throw e;
    } catch (IOException e) {
      throw BuildFailure.of(String.valueOf(e.getMessage()), rig);
    }
    if (BuildFailure.hasWrongPort(output)) {
      throw BuildFailure.of(output, rig);
    }
  }

  /** One translation unit parses Verilator's headers once. */
  private static String oneUnit(Path model) throws IOException {
    try (Stream<Path> paths = Files.list(model)) {
      Stream<String> names = paths.map(path -> path.getFileName().toString()).sorted();
      return includes(
          Stream.concat(names.filter(n -> n.endsWith(".cpp")), Stream.of("harness.cpp")));
    }
  }

  /** Returns Verilator's run-time library, which all designs share, as an object file. */
  private Path runtime() throws IOException {
    String source =
        includes(Stream.of("verilated.cpp", "verilated_threads.cpp"))
            + (waveforms ? includes(Stream.of("verilated_vcd_c.cpp")) : "");
    return cached(
        ".o",
        List.of(source, compile),
        (folder, product) -> {
          Files.writeString(folder.resolve("runtime.cpp"), source);
          run(folder, with(compile, "-c", "runtime.cpp", "-o", product));
        });
  }

  private static String includes(Stream<String> files) {
    return String.join("", files.map(file -> "#include \"" + file + "\"\n").toList());
  }

  private interface Recipe {
    /** Makes the named file in an empty folder. */
    void make(Path folder, String product) throws IOException;
  }

  private Path cached(String extension, List<Object> ingredients, Recipe recipe)
      throws IOException {
    String name = hash(version + ingredients) + extension;
    Path product = cache.resolve(name);
    if (!Files.exists(product)) {
      Path folder = Files.createTempDirectory(cache, "build");
      try {
        recipe.make(folder, name);
        Files.move(folder.resolve(name), product, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        delete(folder);
      }
    }
    return product;
  }

  private static String hash(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return HexFormat.of().formatHex(digest, 0, 16);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }

  private static List<String> with(List<String> command, String... arguments) {
    var all = new ArrayList<>(command);
    all.addAll(List.of(arguments));
    return all;
  }

  /** Runs a tool and returns all that it printed, which an exception holds if it fails. */
  static String run(Path folder, List<String> command) throws IOException {
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    try (var printed = process.getInputStream()) {
      process.getOutputStream().close();
      String output = new String(printed.readAllBytes(), UTF_8);
      if (process.waitFor() != 0) {
        throw new IOException(command.get(0) + " failed:\n" + output.strip());
      }
      return output;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while " + command.get(0) + " ran");
    } finally {
      process.destroy();
    }
  }
}
