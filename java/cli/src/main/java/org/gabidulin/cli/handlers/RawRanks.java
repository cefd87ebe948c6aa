package org.gabidulin.cli.handlers;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.gabidulin.cli.frame.Session;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Value;
import org.jspecify.annotations.Nullable;

/**
 * What packed messages cannot say: which words were undecodable. They are counted for a closing
 * message, and every rank goes to the file of {@code --ranks}, in step with the messages.
 */
final class RawRanks implements AutoCloseable {
  private final Session session;
  private final OutputStream file;
  private long words;
  private long undecodable;
  private long first;

  private RawRanks(Session session, OutputStream file) {
    this.session = session;
    this.file = file;
  }

  /** Returns null unless the format is raw. */
  static @Nullable RawRanks of(Fields settings, Session session) {
    if (!settings.is("format", "raw")) {
      if (settings.has("ranks")) {
        throw new IllegalArgumentException("--ranks applies only with --format raw");
      }
      return null;
    }
    if (!settings.has("ranks")) {
      return new RawRanks(session, OutputStream.nullOutputStream());
    }
    try {
      OutputStream file = session.createSideOutput(settings.read("ranks", Value::text));
      if (session.isStandardOutputTaken()) {
        throw new IllegalArgumentException(
            "--ranks needs a file: standard output has the messages");
      }
      return new RawRanks(session, file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void add(ByteBuffer batch, Results results) {
    byte[] ranks = new byte[batch.limit()];
    batch.get(0, ranks);
    for (int i = 0; i < ranks.length; i++) {
      if (ranks[i] == BatchDecoder.UNDECODABLE && undecodable++ == 0) {
        first = words + i + 1;
        results.fail();
      }
    }
    words += ranks.length;
    try {
      file.write(ranks);
      file.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    if (undecodable > 0) {
      session.note(
          "%s of %s words were undecodable, the first being word %s; their messages are zeros"
              .formatted(undecodable, words, first));
    }
  }
}
