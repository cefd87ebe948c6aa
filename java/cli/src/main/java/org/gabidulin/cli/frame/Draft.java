package org.gabidulin.cli.frame;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/**
 * A file on its way to replace a target. It lies beside it in a hidden folder that only this user
 * can enter, so it is created as any new file would be, and yet nobody can open it early.
 */
record Draft(Path path, Path target, Inputs inputs) implements Closeable {
  static Draft begin(Path target, Inputs inputs) throws IOException {
    Path folder = target.resolveSibling("");
    boolean exists = Files.exists(target);
    if (!Files.isWritable(folder) || (exists && !Files.isWritable(target))) {
      throw new AccessDeniedException(target.toString());
    }
    Path hidden = Files.createTempDirectory(folder, ".gabidulin-");
    var draft = new Draft(hidden.resolve("part"), target, inputs);
    hidden.toFile().deleteOnExit();
    draft.path.toFile().deleteOnExit();
    Files.createFile(draft.path);
    return draft;
  }

  /** Takes the owner, group and mode of the file that is to be replaced, if there is one. */
  void inherit() throws IOException {
    if (!Inputs.UNIX || !Files.exists(target)) {
      return;
    }
    for (String attribute : List.of("unix:uid", "unix:gid", "unix:mode")) {
      try {
        set(attribute, Files.getAttribute(target, attribute));
      } catch (FileSystemException e) {
        throw new IOException(target + ": its owner and mode cannot be kept; remove it first", e);
      }
    }
  }

  void publish() throws IOException {
    inputs.awaitInterrupt();
    if (Inputs.UNIX && !Files.exists(target)) {
      set("unix:mode", inputs.limitedMode(path));
    }
    Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
  }

  /** File systems such as FAT refuse every change, so none is asked for needlessly. */
  private void set(String attribute, Object value) throws IOException {
    if (!value.equals(Files.getAttribute(path, attribute))) {
      Files.setAttribute(path, attribute, value);
    }
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(path);
    Files.deleteIfExists(path.resolveSibling(""));
  }
}
