package org.gabidulin.cli.text.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Finds the encoding of a text, which is UTF-8, UTF-16 or UTF-32, and drops a byte-order mark. */
public final class TextInput {
  private record Encoding(Charset charset, int markBytes) {}

  private TextInput() {}

  /** Returns the characters of a stream. */
  public static Reader reader(InputStream in) throws IOException {
    return new InputStreamReader(utf8(in), StandardCharsets.UTF_8);
  }

  /** Returns a stream's text in UTF-8. Reading never waits while there is something to give. */
  static InputStream utf8(InputStream in) throws IOException {
    var stream = new PushbackInputStream(in, 4);
    byte[] head = stream.readNBytes(2);
    // Only then are more bytes certain to come: a line typed at a terminal may be this short.
    if (head.length == 2 && (head[0] <= 0 || head[1] == 0)) {
      stream.unread(head);
      head = stream.readNBytes(4);
    }
    Encoding encoding = encoding(HexFormat.of().formatHex(head));
    stream.unread(head, encoding.markBytes, head.length - encoding.markBytes);
    return encoding.charset.equals(StandardCharsets.UTF_8)
        ? stream
        : new Transcoder(new InputStreamReader(stream, encoding.charset));
  }

  private static Encoding encoding(String head) {
    if (head.equals("fffe0000") || head.equals("0000feff")) {
      return new Encoding(Charset.forName("UTF-32"), 0);
    } else if (head.startsWith("fffe") || head.startsWith("feff")) {
      return new Encoding(StandardCharsets.UTF_16, 0);
    } else if (head.startsWith("00", 2) && !head.startsWith("00")) {
      return new Encoding(StandardCharsets.UTF_16LE, 0);
    } else if (head.startsWith("00") && !head.startsWith("00", 2)) {
      return new Encoding(StandardCharsets.UTF_16BE, 0);
    }
    return new Encoding(StandardCharsets.UTF_8, head.startsWith("efbbbf") ? 3 : 0);
  }

  private static final class Transcoder extends InputStream {
    private final Reader reader;
    private final CharBuffer characters = CharBuffer.allocate(1 << 14);
    private ByteBuffer bytes = ByteBuffer.allocate(0);

    Transcoder(Reader reader) {
      this.reader = reader;
    }

    @Override
    public int read() throws IOException {
      return fill() ? bytes.get() & 0xff : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (!fill()) {
        return -1;
      }
      int count = Math.min(length, bytes.remaining());
      bytes.get(into, offset, count);
      return count;
    }

    private boolean fill() throws IOException {
      if (!bytes.hasRemaining() && reader.read(characters.clear()) > 0) {
        bytes = StandardCharsets.UTF_8.encode(characters.flip());
      }
      return bytes.hasRemaining();
    }

    @Override
    public int available() throws IOException {
      return bytes.remaining() + (reader.ready() ? 1 : 0);
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
