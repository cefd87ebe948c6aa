package org.gabidulin.cli.text.input;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gabidulin.algebra.notation.Refusals;
import org.gabidulin.settings.values.Comments;
import org.gabidulin.settings.values.Limits;
import org.jspecify.annotations.Nullable;

/** A splitter's records, with the wide rows rejoined that MATLAB and Octave print in blocks. */
final class Records {
  /** A record, the line on which it began, the tabs before it, and whether it was in a block. */
  record Text(long line, String indent, String text, boolean titled) {
    boolean isComment() {
      return Comments.beginsAt(text, 0);
    }

    Text with(String other) {
      return new Text(line, indent, other, titled);
    }

    /** Returns the text with the empty cells before it. */
    String row(char delimiter) {
      return delimiter == '\t' ? indent + text : text;
    }
  }

  private static final Pattern BLOCK =
      Pattern.compile("Columns? (\\d{1,6})(?: (?:through|and) (\\d{1,6}))?:?\\s*+");

  private final Splitter splitter;
  private final Deque<Text> joined = new ArrayDeque<>();
  private @Nullable String ahead;

  Records(Splitter splitter) {
    this.splitter = splitter;
  }

  /** Returns whether the splitter's next record is the next of these too. */
  boolean isLevel() {
    return joined.isEmpty() && ahead == null;
  }

  /** Returns the next record, or null at the end. */
  @Nullable Text next() throws IOException {
    while (joined.isEmpty()) {
      String record = ahead == null ? splitter.next() : ahead;
      ahead = null;
      if (record == null) {
        return null;
      } else if (!record.startsWith("Columns 1 ") || !BLOCK.matcher(record).matches()) {
        return new Text(splitter.line(), splitter.indent(), record, false);
      }
      join(record);
    }
    return joined.remove();
  }

  /** Has a record come once more. */
  void putBack(Text record) {
    joined.addFirst(record);
  }

  /** The first block tells how many rows there are. Only what follows a block shows it the last. */
  private void join(String firstTitle) throws IOException {
    var lines = new ArrayList<Long>();
    var rows = new ArrayList<StringBuilder>();
    int blocks = 0;
    int lastColumn = 0;
    int filled = 0;
    int length = 0;
    for (ahead = firstTitle; ahead != null; ahead = splitter.next()) {
      Matcher title = BLOCK.matcher(ahead);
      boolean isTitle = title.matches();
      if (isTitle
          ? blocks > 0 && title.group(1).equals("1")
          : blocks > 1 && filled == rows.size()) {
        break;
      } else if (isTitle) {
        checkWhole(filled == rows.size() && Integer.parseInt(title.group(1)) == lastColumn + 1);
        lastColumn = Integer.parseInt(title.group(title.group(2) == null ? 1 : 2));
        blocks++;
        filled = 0;
      } else if (!Comments.beginsAt(ahead, 0)) {
        if (blocks == 1) {
          lines.add(splitter.line());
          rows.add(new StringBuilder());
        }
        length += ahead.length();
        Refusals.checkLimit(length, Limits.LINE_BYTES, "characters in blocks of columns");
        Refusals.checkLimit(rows.size(), Limits.VALUES, "rows in blocks of columns");
        rows.get(filled++).append(ahead).append(' ');
      }
    }
    checkWhole(filled == rows.size());
    for (int i = 0; i < rows.size(); i++) {
      joined.add(new Text(lines.get(i), "", rows.get(i).toString(), true));
    }
  }

  private static void checkWhole(boolean whole) {
    if (!whole) {
      throw new IllegalArgumentException("a block of columns, or a row of one, is missing");
    }
  }
}
