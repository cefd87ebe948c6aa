package org.gabidulin.cli.frame;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * An output, which only {@link Session#create} begins. A file appears under its name at {@link
 * #commit}, and not at all without one. Descriptors, devices and named pipes are written directly.
 */
public final class OutputFile implements Closeable {
  private final OutputStream stream;
  private final boolean inherited;
  private final @Nullable Draft draft;

  OutputFile(OutputStream stream, boolean inherited, @Nullable Draft draft) {
    this.stream = new BufferedOutputStream(stream, 1 << 16);
    this.inherited = inherited;
    this.draft = draft;
  }

  /** Returns the buffered stream to write to. */
  public OutputStream stream() {
    return stream;
  }

  /** Gives the file its name. */
  public void commit() throws IOException {
    finish();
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
