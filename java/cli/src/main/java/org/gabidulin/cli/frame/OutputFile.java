package org.gabidulin.cli.frame;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * An output that appears under its name only when whole. It is written to a hidden file in the same
 * folder; {@link #commit} renames that, and closing without a commit deletes it. Standard output,
 * devices and named pipes are written directly.
 */
public final class OutputFile implements Closeable {
  private record Draft(Path path, Path target) {}

  private final OutputStream stream;
  private final boolean owned;
  private final @Nullable Draft draft;

  private OutputFile(OutputStream stream, boolean owned, @Nullable Draft draft) {
    this.stream = new BufferedOutputStream(stream, 1 << 16);
    this.owned = owned;
    this.draft = draft;
  }

  static OutputFile of(OutputStream standardOutput) {
    return new OutputFile(standardOutput, false, null);
  }

  /** Begins a file. One that has the name already stays as it is until the commit. */
  public static OutputFile create(Path name) throws IOException {
    boolean exists = Files.exists(name);
    if (exists && !Files.isRegularFile(name)) {
      return new OutputFile(Files.newOutputStream(name), true, null);
    }
    Path target = exists ? name.toRealPath() : name.toAbsolutePath();
    Path folder = target.resolveSibling("");
    if (!Files.isDirectory(folder)) {
      throw new NoSuchFileException(folder.toString());
    }
    if (!Files.isWritable(folder) || (exists && !Files.isWritable(target))) {
      throw new AccessDeniedException(name.toString());
    }
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path path = folder.resolve(".gabidulin-" + unique + ".part");
    path.toFile().deleteOnExit();
    OutputStream stream = Files.newOutputStream(path, StandardOpenOption.CREATE_NEW);
    if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(path, Files.getPosixFilePermissions(target));
    }
    return new OutputFile(stream, true, new Draft(path, target));
  }

  /** Returns the buffered stream to write to. */
  public OutputStream stream() {
    return stream;
  }

  /** Gives the file its name. */
  public void commit() throws IOException {
    finish();
    if (draft != null) {
      Files.move(draft.path, draft.target, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private void finish() throws IOException {
    if (owned) {
      stream.close();
    } else {
      stream.flush();
    }
  }

  @Override
  public void close() throws IOException {
    try {
      finish();
    } finally {
      if (draft != null) {
        Files.deleteIfExists(draft.path);
      }
    }
  }
}
