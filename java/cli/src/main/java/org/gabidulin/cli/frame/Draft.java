package org.gabidulin.cli.frame;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/**
 * A file on its way to a target's name. It lies beside it in a hidden folder that only this user
 * can enter, so it is created as any new file would be, and yet nobody can open it early.
 */
record Draft(Path path, Path target, boolean replace, Inputs inputs) implements Closeable {
  static Draft begin(Path target, boolean replace, Inputs inputs) throws IOException {
    Path folder = target.resolveSibling("");
    boolean exists = Files.exists(target);
    if (!Files.isWritable(folder) || (exists && !Files.isWritable(target))) {
      throw new AccessDeniedException(target.toString());
    }
    Path hidden = Files.createTempDirectory(folder, ".gabidulin-");
    var draft = new Draft(hidden.resolve("part"), target, replace, inputs);
    hidden.toFile().deleteOnExit();
    draft.path.toFile().deleteOnExit();
    Files.createFile(draft.path);
    return draft;
  }

  /** Takes the owner, group and mode of the file that is to be replaced, if there is one. */
  void inherit() throws IOException {
    if (!Unix.HERE || !Files.exists(target)) {
      return;
    }
    try {
      set("uid", Unix.get(target, "uid"));
      set("gid", Unix.get(target, "gid"));
      // Under an access list, the group's bits are only the most that the list may grant.
      set("mode", Unix.get(target, "mode") & ~(Unix.hasAccessList(target) ? Unix.ANY : 0));
    } catch (FileSystemException e) {
      throw new IOException(target + ": its owner and mode cannot be kept; remove it first", e);
    }
  }

  /** Makes the file its owner's alone, unless everyone may read every input. */
  void restrict() throws IOException {
    for (Path input : Unix.HERE ? inputs.privateFrom(target) : List.<Path>of()) {
      if (Unix.get(path, "uid") != Unix.get(input, "uid")) {
        set("uid", Unix.get(path.resolveSibling(""), "uid"));
      }
      try {
        set("mode", Unix.get(path, "mode") & ~Unix.ANY);
      } catch (FileSystemException noModes) {
        // On FAT the mount alone says who may read, and the user has chosen to write there.
      }
    }
  }

  /** Gives the file its name, and puts that on the disk. */
  void publish() throws IOException {
    inputs.awaitInterrupt();
    if (replace) {
      Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
    } else {
      Files.move(path, target);
    }
    Path folder = target.resolveSibling("");
    if (Unix.HERE && Files.isReadable(folder)) {
      try (FileChannel entries = FileChannel.open(folder)) {
        entries.force(true);
      } catch (IOException e) {
        // Some network file systems have no such call for a folder.
        if (!"Invalid argument".equals(e.getMessage())) {
          throw new FileSystemException(folder.toString(), null, e.getMessage());
        }
      }
    }
  }

  /** File systems such as FAT refuse every change, so none is asked for needlessly. */
  private void set(String attribute, int value) throws IOException {
    if (value != Unix.get(path, attribute)) {
      Files.setAttribute(path, "unix:" + attribute, value);
    }
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(path);
    Files.deleteIfExists(path.resolveSibling(""));
  }
}
