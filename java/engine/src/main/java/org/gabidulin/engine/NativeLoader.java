package org.gabidulin.engine;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Loads the library that travels in this jar, or the file that the system property {@code
 * gabidulin.library} names. No failure escapes: it becomes the reason that the engines give.
 */
final class NativeLoader {
  private static final Outcome OUTCOME = load();

  private record Outcome(@Nullable NativeLibrary library, String failure) {}

  private NativeLoader() {}

  /** Binds a class's native methods to the library. Returns the reason if that cannot be done. */
  static Optional<String> bind(Class<?> methods) {
    if (OUTCOME.library == null) {
      return Optional.of(OUTCOME.failure);
    }
    try {
      Native.register(methods, OUTCOME.library);
      return Optional.empty();
    } catch (LinkageError | RuntimeException e) {
      return Optional.of(explain(e));
    }
  }

  private static Outcome load() {
    try {
      String named = System.getProperty("gabidulin.library");
      return new Outcome(named == null ? loadFromJar() : open(Path.of(named)), "");
    } catch (IOException | LinkageError | RuntimeException e) {
      return new Outcome(null, explain(e));
    }
  }

  /** Each class loader gets a copy of its own, in a folder that only this user can enter. */
  private static NativeLibrary loadFromJar() throws IOException {
    String platform =
        (System.getProperty("os.name") + "-" + System.getProperty("os.arch"))
            .toLowerCase(Locale.ROOT);
    try (InputStream in = NativeLoader.class.getResourceAsStream(platform + "/libgabidulin.so")) {
      if (in == null) {
        throw new UnsatisfiedLinkError("the jar has none for " + platform);
      }
      String temporary = System.getProperty("jna.tmpdir", System.getProperty("java.io.tmpdir"));
      Path parent = Files.createDirectories(new File(temporary).getCanonicalFile().toPath());
      Path folder = Files.createTempDirectory(parent, "gabidulin");
      Path file = folder.resolve("libgabidulin.so");
      try {
        Files.copy(in, file, StandardCopyOption.REPLACE_EXISTING);
        return open(file);
      } finally {
        Files.deleteIfExists(file);
        Files.delete(folder);
      }
    }
  }

  private static NativeLibrary open(Path file) throws IOException {
    return NativeLibrary.getInstance(file.toRealPath().toString());
  }

  private static String explain(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    return "the native library cannot load: " + cause.toString().lines().findFirst().orElse("");
  }
}
