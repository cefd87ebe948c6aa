package org.gabidulin.cli.text.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.gabidulin.settings.values.Comments;
import org.gabidulin.settings.values.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a stream into records, in bounded memory. A record is a line, or several while a bracket is
 * open, or one item of a list of words or objects that encloses them all.
 */
final class Splitter {
  private static final int END = -1;

  private final TextInput.Utf8 in;
  private final int wordDepth;

  /** Holds the unread bytes from start to limit, and then a zero. */
  private byte[] buffer = new byte[1 << 18];

  private int start;
  private int limit;
  private boolean ended;
  private boolean afterReturn;
  private long line = 1;
  private long recordLine = 1;
  private int tabs;
  private int enclosing;
  private long enclosingLine;
  private boolean hashLines;
  private boolean table;

  /** Takes the depth of brackets in one word: a deeper record is a list of words. */
  Splitter(InputStream in, int wordDepth) throws IOException {
    this.in = TextInput.utf8(in);
    this.wordDepth = wordDepth;
  }

  /** Sets whether comment lines that begin with # are records: they may be a header, or a row. */
  void keepHashLines(boolean keep) {
    hashLines = keep;
  }

  /** From here on the text is CSV, in which only quotes have a meaning. */
  void beginTable() {
    table = true;
    hashLines = true;
  }

  /** Returns the line on which the last record began. */
  long line() {
    return recordLine;
  }

  /** Returns the tabs that stood before the last record, which in a table are empty cells. */
  String indent() {
    return "\t".repeat(tabs);
  }

  /** Offers the coming lines, one by one, until one is declined or the input ends. */
  void offer(PlainLines reader) throws IOException {
    while (enclosing == 0 && skipBlanks() != END) {
      int next = reader.take(buffer, start);
      if (next == PlainLines.DECLINED) {
        return;
      }
      start = next;
      line++;
    }
  }

  /** Returns the next record, or null at the end. */
  @Nullable String next() throws IOException {
    for (int c = skipBlanks(); c != END; c = skipBlanks()) {
      recordLine = line;
      if (enclosing > 0 && (c == ',' || isCloser(c))) {
        enclosing -= c == ',' ? 0 : 1;
        start++;
      } else if (!table && c != '{' && isOpener(c) && opensListOfWords()) {
        Limits.checkNesting(++enclosing);
        enclosingLine = line;
        start++;
      } else {
        return take(recordLength(c));
      }
    }
    if (enclosing > 0) {
      recordLine = enclosingLine;
      throw new IllegalArgumentException("the list that opens here is never closed");
    }
    return null;
  }

  private int skipBlanks() throws IOException {
    boolean comment = false;
    tabs = 0;
    for (int c = peek(0); c != END; c = peek(0)) {
      if (c == 0xef && peek(1) == 0xbb && peek(2) == 0xbf) {
        // A byte-order mark may open any line, since files get joined.
        start += 3;
        continue;
      }
      comment = comment ? !isLineEnd(c) : opensComment(c);
      if (!comment && (c > ' ' || c == 0)) {
        afterReturn = false;
        return c;
      }
      tabs = isLineEnd(c) ? 0 : Math.min(Limits.VALUES, tabs + (c == '\t' ? 1 : 0));
      pass(c);
    }
    return END;
  }

  /** Magma's and JSON's comments count too, and the fences around a block of Markdown. */
  private boolean opensComment(int c) throws IOException {
    if (c != '#') {
      return (c == '/' || c == '`') && peek(1) == c;
    }
    return !(hashLines && enclosing == 0) && isHashComment();
  }

  private boolean isHashComment() throws IOException {
    int length = 1;
    while (length < Comments.LOOKAHEAD && peek(length) != END && !isLineEnd(peek(length))) {
      length++;
    }
    return Comments.beginsAt(new String(buffer, start, length, StandardCharsets.ISO_8859_1), 0);
  }

  private void pass(int c) {
    if (c == '\r' || (c == '\n' && !afterReturn)) {
      line++;
    }
    afterReturn = c == '\r';
    start++;
  }

  private boolean opensListOfWords() throws IOException {
    int depth = 0;
    for (int at = 0; depth <= wordDepth; at++) {
      int c = peek(at);
      if (c == '{') {
        return true;
      } else if (isOpener(c)) {
        depth++;
      } else if (c == END || c > ' ') {
        return false;
      }
    }
    return true;
  }

  private int recordLength(int first) throws IOException {
    if (first == '#' && isHashComment()) {
      return skipQuoteOrComment(0, first) + 1;
    }
    boolean endsWithBracket = first == '{' || (enclosing > 0 && isOpener(first));
    // A title may leave a parenthesis open, and must not swallow the words below it.
    boolean spansLines = isOpener(first);
    int depth = 0;
    for (int at = 0; ; at++) {
      int c = peek(at);
      if (c == END || (isLineEnd(c) && (depth <= 0 || !spansLines) && (table || !isEscaped(at)))) {
        return at;
      } else if (c == '"' && depth == 0 && (at == 0 || ",;|\t\"".indexOf(peek(at - 1)) >= 0)) {
        at = skipQuotedCell(at);
      } else if (!table
          && (c == '"' || c == '#' || (first == '{' && (c == '\'' || isSlashes(at))))) {
        at = skipQuoteOrComment(at, c);
      } else if (!table && isOpener(c)) {
        depth++;
        spansLines |= c == '[';
      } else if (!table && isCloser(c) && --depth == 0 && endsWithBracket) {
        return at + 1;
      }
    }
  }

  private boolean isSlashes(int at) throws IOException {
    return peek(at) == '/' && peek(at + 1) == '/';
  }

  private boolean isEscaped(int at) throws IOException {
    return peek(at - 1) == '\\' || (peek(at - 1) == '\r' && isEscaped(at - 1) && peek(at) == '\n');
  }

  /** Returns the place of the closing quote, which may be on a later line. */
  private int skipQuotedCell(int from) throws IOException {
    int at = from + 1;
    while (peek(at) != '"' && peek(at) != END) {
      at++;
    }
    return peek(at) == END ? at - 1 : at;
  }

  /** Returns the place of its last byte. Neither goes past the end of its line. */
  private int skipQuoteOrComment(int from, int opener) throws IOException {
    boolean quote = opener == '"' || opener == '\'';
    boolean escaped = false;
    for (int at = from + 1; ; at++) {
      int c = peek(at);
      if (c == END || isLineEnd(c)) {
        return at - 1;
      } else if (quote && c == opener && !escaped) {
        return at;
      }
      escaped = c == '\\' && !escaped;
    }
  }

  private String take(int length) {
    var record = new String(buffer, start, length, StandardCharsets.UTF_8);
    for (int i = 0; i < length; i++) {
      pass(buffer[start]);
    }
    return record;
  }

  /** Returns the byte at a distance from the start, reading on if need be. */
  private int peek(int at) throws IOException {
    while (start + at >= limit) {
      if (ended) {
        return END;
      }
      fill();
    }
    return buffer[start + at] & 0xff;
  }

  private void fill() throws IOException {
    if (limit - start > Limits.LINE_BYTES) {
      throw new IllegalArgumentException(
          "past the limit of %s MiB in a line, or within a bracket or quote that opens here"
              .formatted(Limits.LINE_BYTES >> 20));
    }
    if (start > 0) {
      System.arraycopy(buffer, start, buffer, 0, limit - start);
      limit -= start;
      start = 0;
    }
    if (limit == buffer.length - 1) {
      buffer = Arrays.copyOf(buffer, Math.min(2 * limit, Limits.LINE_BYTES + 2));
    }
    int count = in.read(buffer, limit, buffer.length - 1 - limit);
    ended = count < 0;
    limit += Math.max(count, 0);
    buffer[limit] = 0;
  }

  private static boolean isOpener(int c) {
    return c == '[' || c == '(' || c == '{';
  }

  private static boolean isCloser(int c) {
    return c == ']' || c == ')' || c == '}';
  }

  private static boolean isLineEnd(int c) {
    return c == '\n' || c == '\r';
  }
}
