package org.gabidulin.cli.text.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.ErrorReportConfiguration;
import com.fasterxml.jackson.core.JsonEncoding;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.io.ContentReference;
import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.core.json.ByteSourceJsonBootstrapper;
import com.fasterxml.jackson.core.util.BufferRecycler;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;

/** Turns bytes into text. Jackson's byte source names the encoding: UTF-8, UTF-16 or UTF-32. */
public final class TextInput {
  /** Text in UTF-8. Reading never waits while there is something to give. */
  interface Utf8 {
    int read(byte[] into, int offset, int length) throws IOException;
  }

  private static final int HEAD_BYTES = 4;

  private TextInput() {}

  /** Returns the characters of a file, without a byte-order mark. */
  public static Reader reader(InputStream in) throws IOException {
    var source = new ByteSourceJsonBootstrapper(context(), in);
    source.detectEncoding();
    return source.constructReader();
  }

  /** Returns a stream's text as the bytes that {@link PlainLines} work on, with any mark. */
  static Utf8 utf8(InputStream in) throws IOException {
    byte[] head = new byte[HEAD_BYTES];
    int count = 0;
    // A typed line may be shorter than the head, and is owed its answer at once.
    for (int more = 0;
        more >= 0 && count < HEAD_BYTES && (count < 2 || head[count - 1] != '\n'); ) {
      more = in.read(head, count, HEAD_BYTES - count);
      count += Math.max(more, 0);
    }
    JsonEncoding encoding =
        new ByteSourceJsonBootstrapper(context(), head, 0, count).detectEncoding();
    var stream = new SequenceInputStream(new ByteArrayInputStream(head, 0, count), in);
    return encoding == JsonEncoding.UTF8
        ? stream::read
        : new Transcoder(new InputStreamReader(stream, encoding.getJavaName()));
  }

  private static IOContext context() {
    return new IOContext(
        StreamReadConstraints.defaults(),
        StreamWriteConstraints.defaults(),
        ErrorReportConfiguration.defaults(),
        new BufferRecycler(),
        ContentReference.unknown(),
        false);
  }

  private static final class Transcoder implements Utf8 {
    private final Reader reader;
    private final CharBuffer characters = CharBuffer.allocate(1 << 14);
    private ByteBuffer bytes = ByteBuffer.allocate(0);

    Transcoder(Reader reader) {
      this.reader = reader;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (!bytes.hasRemaining() && reader.read(characters.clear()) > 0) {
        bytes = UTF_8.encode(characters.flip());
      }
      int count = Math.min(length, bytes.remaining());
      bytes.get(into, offset, count);
      return count == 0 ? -1 : count;
    }
  }
}
