package org.gabidulin.cli.frame;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/** What only a Unix system tells of a file. */
final class Unix {
  static final boolean HERE = File.separatorChar == '/';

  // Bits of a mode, for the group and for others.
  static final int READ = 0b100_100;
  static final int ENTER = 0b001_001;
  static final int ANY = 0b111_111;

  private static final int FILE_TYPE = 0xf000;
  private static final int BLOCK_DEVICE = 0x6000;
  private static final Path MOUNTS = Path.of("/proc/self/mountinfo");

  private Unix() {}

  /** Returns a file's {@code mode}, {@code uid} or {@code gid}. */
  static int get(Path path, String attribute) throws IOException {
    return (Integer) Files.getAttribute(path, "unix:" + attribute);
  }

  /** Returns whether a path is a regular file or a disk. */
  static boolean isStored(Path path) throws IOException {
    return Files.isRegularFile(path)
        || (HERE && Files.exists(path) && (get(path, "mode") & FILE_TYPE) == BLOCK_DEVICE);
  }

  static boolean grantsAll(Path path, int bits) throws IOException {
    return (get(path, "mode") & bits) == bits && !hasAccessList(path);
  }

  /** Such a list can deny what the mode seems to grant, and Java has no view of Linux's. */
  static boolean hasAccessList(Path path) {
    try {
      byte[] name = (path + "\0").getBytes(names());
      Object[] arguments = {name, "system.posix_acl_access", null, 0L};
      return Platform.isLinux()
          && NativeLibrary.getProcess().getFunction("getxattr").invokeInt(arguments) > 0;
    } catch (LinkageError cannotTell) {
      return true;
    }
  }

  /** Returns whether something is mounted on a real path, which then cannot be renamed over. */
  static boolean isMountPoint(Path path) throws IOException {
    String escaped =
        path.toString().replace("\\", "\\134").replace(" ", "\\040").replace("\t", "\\011");
    return Files.exists(MOUNTS)
        && new String(Files.readAllBytes(MOUNTS), names())
            .lines()
            .anyMatch(mount -> mount.split(" ", -1)[4].equals(escaped));
  }

  private static Charset names() {
    return Charset.forName(System.getProperty("native.encoding"));
  }
}
