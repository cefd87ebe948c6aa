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
      return Optional.of("the native library cannot load: " + reason);
    }
  }

  /** An absolute name keeps JNA from taking an installed library, which may be another version. */
  private static NativeLibrary load() {
    String platform = Platform.RESOURCE_PREFIX.replace("x86-64", "amd64");
    String own = "/org/gabidulin/engine/" + platform + "/" + System.mapLibraryName("gabidulin");
    String name = System.getProperty("gabidulin.library", own);
    if (name.equals(own) && NativeLoader.class.getResource(own) == null) {
      throw new UnsatisfiedLinkError("the jar has none for " + platform);
    }
    return NativeLibrary.getInstance(
        name, Map.of(Library.OPTION_CLASSLOADER, NativeLoader.class.getClassLoader()));
  }
}
