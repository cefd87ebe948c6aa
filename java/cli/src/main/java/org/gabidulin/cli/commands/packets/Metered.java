package org.gabidulin.cli.commands.packets;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.gabidulin.cli.frame.Progress;

/** An input whose blocks move a progress bar as they are read. */
final class Metered extends FilterInputStream {
  private final Progress progress;

  Metered(InputStream in, Progress progress) {
    super(in);
    this.progress = progress;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int count = super.read(bytes, offset, length);
    progress.advance(Math.max(count, 0));
    return count;
  }
}
