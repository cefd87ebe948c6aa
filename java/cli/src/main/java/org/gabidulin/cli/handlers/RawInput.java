package org.gabidulin.cli.handlers;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.util.Map;
import org.gabidulin.cli.frame.Progress;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.settings.values.Errors;

/** Feeds packed words from a stream to a handler, through a direct buffer and no other copy. */
public final class RawInput {
  /** So many words fill an engine's lanes; a pipe's writer can go on while they are answered. */
  private static final int ENOUGH_WORDS = 1024;

  /** How the files of other programs begin, which hold a header before their numbers. */
  private static final Map<String, String> MARKS =
      Map.of("\u0093NUMPY", "NumPy", "MATLAB 5", "MATLAB", "MATLAB 7", "MATLAB");

  private static final int MARK_BYTES = 8;

  private final BatchHandler handler;
  private final Results results;
  private long answered;

  /** Takes a handler whose mode heeds {@code --format raw}. */
  public RawInput(Handler handler, Results results) {
    this.handler = (BatchHandler) handler;
    this.results = results;
  }

  /** Answers all the words of a stream. */
  public void pump(InputStream in, Progress progress) throws IOException {
    ReadableByteChannel channel = Channels.newChannel(in);
    ByteBuffer buffer = ByteBuffer.allocateDirect(handler.capacity * handler.itemBytes);
    int enough = Math.min(handler.capacity, ENOUGH_WORDS) * handler.itemBytes;
    var head = new StringBuilder();
    for (int from = 0; channel.read(buffer) >= 0; from = buffer.position()) {
      for (int i = from; i < buffer.position() && head.length() < MARK_BYTES; i++) {
        String program = MARKS.get(head.append((char) (buffer.get(i) & 0xff)).toString());
        if (program != null) {
          throw new IllegalArgumentException(
              ("this is a %s file, whose header would be read as words;"
                      + " write the bare numbers, with tofile or fwrite")
                  .formatted(program));
        }
      }
      if (buffer.position() >= enough || WatchedInput.isIdle(in)) {
        progress.advance(answerWhole(buffer));
      }
    }
    answerWhole(buffer);
    if (buffer.position() > 0) {
      throw new IllegalArgumentException(
          "word %s: the input ends after %s of its %s bytes"
              .formatted(answered + 1, buffer.position(), handler.itemBytes));
    }
  }

  /** Answers the whole items before the position, keeps the rest, and returns the bytes used. */
  private int answerWhole(ByteBuffer buffer) {
    int count = buffer.position() / handler.itemBytes;
    try {
      answer(buffer, count);
    } catch (IllegalArgumentException refusal) {
      refuseFirstBadItem(buffer, count);
      throw refusal;
    }
    buffer.flip().position(count * handler.itemBytes).compact();
    return count * handler.itemBytes;
  }

  private void answer(ByteBuffer buffer, int count) {
    if (count > 0) {
      handler.answer(buffer.slice(0, count * handler.itemBytes), results);
      results.flush();
      answered += count;
    }
  }

  /** A handler refuses a batch as a whole, but the items before the bad one are still owed. */
  private void refuseFirstBadItem(ByteBuffer buffer, int count) {
    for (int i = 0; i < count; i++) {
      try {
        handler.item(buffer, i);
      } catch (IllegalArgumentException e) {
        answer(buffer, i);
        throw Errors.at("word " + (answered + 1), e);
      }
    }
  }
}
