package org.gabidulin.engine;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.util.Map;
import java.util.Optional;

/**
 * Has JNA load the library that travels in this jar, or the file that the system property {@code
 * gabidulin.library} names. No failure escapes: it becomes the reason that the engines give.
 */
final class NativeLoader {
  private static final int LAZY_AND_LOCAL = 1;
  private static final int JNA_DEFAULT = -1;

  /** JNA remembers a library only weakly, and would unpack it a second time. */
  private static Optional<NativeLibrary> loaded = Optional.empty();

  private NativeLoader() {}

  /** Binds a class's native methods to the library. Returns the reason if that cannot be done. */
  static synchronized Optional<String> bind(Class<?> methods) {
    try {
      loaded = Optional.of(loaded.orElseGet(NativeLoader::load));
      Native.register(methods, loaded.get());
      return Optional.empty();
    } catch (LinkageError | RuntimeException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      String reason = String.join(" ", cause.toString().lines().limit(2).toList());
      String folder = System.getProperty("jna.tmpdir");
      return Optional.of(
          "the native library cannot load: "
              + reason
              + (folder == null ? "" : " (jna.tmpdir is " + folder + ")"));
    }
  }

  /** An absolute name keeps JNA from taking an installed library, which may be another version. */
  private static NativeLibrary load() {
    // Java takes "?" for the home of a user who has none, and JNA would make a folder "./?".
    if ("?".equals(System.getProperty("user.home"))) {
      System.getProperties().putIfAbsent("jna.tmpdir", System.getProperty("java.io.tmpdir"));
    }
    String platform = Platform.RESOURCE_PREFIX;
    String own = "/org/gabidulin/engine/" + platform + "/" + System.mapLibraryName("gabidulin");
    String name = System.getProperty("gabidulin.library", own);
    if (name.equals(own) && NativeLoader.class.getResource(own) == null) {
      throw new UnsatisfiedLinkError("the jar has none for " + platform);
    }
    // By default the symbols would be global, and another version in this JVM would call ours.
    return NativeLibrary.getInstance(
        name,
        Map.of(
            Library.OPTION_CLASSLOADER,
            NativeLoader.class.getClassLoader(),
            Library.OPTION_OPEN_FLAGS,
            Platform.isLinux() ? LAZY_AND_LOCAL : JNA_DEFAULT));
  }
}
