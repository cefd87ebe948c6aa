package org.gabidulin.cli.frame;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * An output, which only {@link Session#create} begins. A file appears under its name at {@link
 * #commit}, and not at all without one. Descriptors, devices and named pipes are written directly.
 */
public final class OutputFile implements Closeable {
  private final Path name;
  private final OutputStream raw;
  private final OutputStream stream;
  private final boolean inherited;
  private final @Nullable Draft draft;

  OutputFile(Path name, OutputStream raw, boolean inherited, @Nullable Draft draft) {
    this.name = name;
    this.raw = raw;
    this.inherited = inherited;
    this.draft = draft;
    var named =
        new FilterOutputStream(raw) {
          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            try {
              out.write(bytes, offset, length);
            } catch (IOException e) {
              throw named(e);
            }
          }
        };
    this.stream = new BufferedOutputStream(named, 1 << 16);
  }

  private IOException named(IOException failure) {
    String shown = name.equals(Outputs.STANDARD) ? "standard output" : name.toString();
    return new FileSystemException(shown, null, failure.getMessage());
  }

  /** Returns the buffered stream to write to. */
  public OutputStream stream() {
    return stream;
  }

  /** Returns whether nobody can see the bytes before the commit. */
  public boolean isHidden() {
    return draft != null;
  }

  /** Puts the file on the disk, and gives it its name. */
  public void commit() throws IOException {
    store();
    publish();
  }

  /** Does all of a commit that a full disk could fail. */
  void store() throws IOException {
    stream.flush();
    if (draft != null) {
      draft.restrict();
    }
    if (raw instanceof FileOutputStream file && (draft != null || Unix.isStored(name))) {
      try {
        file.getChannel().force(true);
      } catch (IOException e) {
        throw named(e);
      }
    }
    finish();
  }

  void publish() throws IOException {
    if (draft != null) {
      draft.publish();
    }
  }

  private void finish() throws IOException {
    if (inherited) {
      stream.flush();
    } else {
      stream.close();
    }
  }

  @Override
  public void close() throws IOException {
    try (draft) {
      finish();
    }
  }
}
