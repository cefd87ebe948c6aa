package org.gabidulin.cli.frame;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** What one run reads, as far as its outputs depend on that. */
final class Inputs {
  static final boolean UNIX = File.separatorChar == '/';
  private static final int FILE_TYPE = 0xf000;
  private static final int BLOCK_DEVICE = 0x6000;
  private static final int GROUP_BITS = 0b000_111_000;
  private static final int OTHER_BITS = 0b000_000_111;

  /** The files and disks, which an output could destroy. Pipes and terminals are not here. */
  final List<Path> stored = new ArrayList<>();

  private boolean piped;

  void add(Path path) throws IOException {
    if (Files.isRegularFile(path) || (UNIX && (unix(path, "mode") & FILE_TYPE) == BLOCK_DEVICE)) {
      stored.add(path);
    } else {
      piped = true;
    }
  }

  /** Returns a file's mode, less whatever some input denies to its group or to others. */
  int limitedMode(Path file) throws IOException {
    int mode = unix(file, "mode");
    for (Path input : stored) {
      int denied = ~unix(input, "mode") & (GROUP_BITS | OTHER_BITS);
      // To the input, the members of another group are others.
      boolean sameGroup = unix(input, "gid") == unix(file, "gid");
      mode &= ~(sameGroup ? denied : denied | (denied & OTHER_BITS) << 3);
    }
    return mode;
  }

  private static int unix(Path path, String attribute) throws IOException {
    return (Integer) Files.getAttribute(path, "unix:" + attribute);
  }

  /**
   * Ctrl-C ends a pipe's writer too, and the JVM may read that as the end of input just before it
   * acts on the signal. Many short naps give it its turn even on a machine that stalls.
   */
  void awaitInterrupt() {
    for (int nap = 0; piped && nap < 25; nap++) {
      LockSupport.parkNanos(2_000_000);
    }
  }
}
