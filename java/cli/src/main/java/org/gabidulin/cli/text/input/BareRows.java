package org.gabidulin.cli.text.input;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gabidulin.settings.values.Elements;
import org.gabidulin.settings.values.Errors;
import org.gabidulin.settings.values.Value;

/** Refuses the lines without a header or brackets whose entries may have shifted. */
final class BareRows {
  private static final String DELIMITERS = ",;|\t";

  /** Holds the pattern apart, since few files mix their separators. */
  private static final class Mixed {
    static final Pattern NUMBER =
        Pattern.compile("(?<![\\w.^])(?:\\d{1,3} \\d{3}|\\d++,\\d++)(?![\\w.^*])");
  }

  private int entries = -1;
  private int margin;
  private boolean padded;
  private boolean edged;

  /** Checks a line, and the word that it was read as. */
  void check(Records.Text line, Value word) {
    edged = false;
    String text = line.text();
    if (entries >= 0 && !padded && !hasDelimiter(text)) {
      return;
    }
    int comment = text.indexOf('#');
    text = comment < 0 ? text : text.substring(0, comment).strip();
    if (text.isEmpty() || text.indexOf('[') >= 0 || text.indexOf('(') >= 0) {
      return;
    }
    refuseSplitNumber(text);
    int count = Elements.flat(word).items().size();
    int leading = 0;
    while (",;|".indexOf(text.charAt(leading)) >= 0 && leading < text.length() - 1) {
      leading++;
    }
    edged =
        leading > 0
            || DELIMITERS.indexOf(text.charAt(text.length() - 1)) >= 0
            || text.startsWith("\"\"")
            || text.endsWith("\"\"")
            || (!line.indent().isEmpty() && text.indexOf('\t') >= 0);
    if (entries < 0) {
      entries = count;
      margin = leading;
      padded = edged;
    } else if ((edged || padded) && (count != entries || (padded && leading != margin))) {
      throw new IllegalArgumentException(
          "this row and the first fill different columns, so an empty cell at one end is either padding or a missing entry: remove its separator, or write ? in it");
    }
  }

  private static boolean hasDelimiter(String text) {
    return text.indexOf(',') >= 0
        || text.indexOf(';') >= 0
        || text.indexOf('|') >= 0
        || text.indexOf('\t') >= 0;
  }

  /** Returns whether the last line had an empty cell at one end. */
  boolean wasEdged() {
    return edged;
  }

  /** Returns whether the first row had empty cells, so that later ones must be compared with it. */
  boolean needsEveryRow(int wordLength) {
    return padded && (margin > 0 || entries != wordLength);
  }

  /** Among stronger delimiters, a space or a comma between digits may be part of a number. */
  private static void refuseSplitNumber(String text) {
    boolean strong = false;
    boolean comma = false;
    for (int i = 0; i < text.length() - 1; i++) {
      char c = text.charAt(i);
      comma |= c == ',';
      strong |= c == ';' || c == '|' || (c == '\t' && text.charAt(i + 1) > ' ');
    }
    if (!strong && !(comma && text.indexOf(' ') >= 0)) {
      return;
    }
    for (Matcher number = Mixed.NUMBER.matcher(text); number.find(); ) {
      if (strong || number.group().contains(" ")) {
        throw new IllegalArgumentException(
            Errors.quote(number.group())
                + " is either one number or two entries: write numbers with no separator within them, and use one kind between entries");
      }
    }
  }
}
