package org.gabidulin.cli.frame;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/** What one run reads, as far as its outputs depend on that. */
final class Inputs {
  private final Set<Path> all = new HashSet<>();

  /** The files and disks, which an output could destroy. Pipes and terminals are not here. */
  final Set<Path> stored = new HashSet<>();

  void add(Path path) throws IOException {
    all.add(path);
    if (Unix.isStored(path)) {
      stored.add(path);
    }
  }

  /** Returns the inputs that not everyone who can reach an output may read. */
  List<Path> privateFrom(Path output) throws IOException {
    var found = new ArrayList<Path>();
    for (Path input : all) {
      if (!Unix.grantsAll(input, Unix.READ)
          || (Files.isRegularFile(input) && isWalledOff(input, output))) {
        found.add(input);
      }
    }
    return found;
  }

  /** A closed folder hides what is in it, and an output in the same folder stays hidden. */
  private static boolean isWalledOff(Path input, Path output) throws IOException {
    Path folder;
    try {
      folder = input.toRealPath().getParent();
    } catch (IOException unreachable) {
      // Standard input may be a file that was deleted, or that someone else opened for us.
      return true;
    }
    for (; folder != null && !output.startsWith(folder); folder = folder.getParent()) {
      if (!Unix.grantsAll(folder, Unix.ENTER)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Ctrl-C ends a pipe's writer too, and the JVM may read that as the end of input just before it
   * acts on the signal. Many short naps give it its turn even on a machine that stalls.
   */
  void awaitInterrupt() {
    for (int nap = 0; all.size() > stored.size() && nap < 25; nap++) {
      LockSupport.parkNanos(2_000_000);
    }
  }
}
