package org.gabidulin.cli.input;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells a title or a row of column names from a word, even from a damaged one. */
final class Headers {
  private static final int LONGEST = 1 << 13;

  /** Holds the patterns apart, so that a file that opens with a number does not compile them. */
  private static final class Cells {
    /** What might be meant as an element: hex, a digit near the start, a formula, a gap. */
    static final Pattern DATA =
        Pattern.compile(
            "\\p{XDigit}++|\\P{L}*+\\p{L}{0,2}\\P{L}*?\\d.*|.*(?:[$^?+*]|[(\\[]\\d).*"
                + "|(?i:null|none|nan|n/?a|undecodable)",
            Pattern.DOTALL);

    static final Pattern PROSE = Pattern.compile("\\p{L}{3,}+[:.]?");
    static final Pattern NUMBERED = Pattern.compile("((?![oO]x)\\p{L}[^\\d^]*+)(\\d{1,3})([\\])]?)");
  }

  private Headers() {}

  /** Takes the number of entries in a word, or 0 if that is not known. */
  static boolean isHeader(String record, int wordLength) {
    if ("[(<0123456789".indexOf(record.charAt(0)) >= 0 || record.length() > LONGEST) {
      return false;
    }
    boolean separated = record.chars().anyMatch(c -> c == ',' || c == ';' || c == '\t');
    List<String> cells = split(record, separated ? "[,;\t]" : "\\s");
    if (isSeries(cells) || cells.stream().noneMatch(Headers::isData)) {
      return true;
    }
    // A title may hold numbers, but it opens with prose and has not the shape of a word.
    List<String> words = split(record, "[,;\\s]");
    if (words.isEmpty() || !isProse(words.get(0)) || record.indexOf('[') >= 0) {
      return false;
    }
    long prose = words.stream().filter(Headers::isProse).count();
    long data = words.stream().filter(Headers::isData).count();
    boolean sentence = words.size() > 1 && isProse(words.get(1)) && cells.size() != wordLength;
    return prose > data || (words.size() != wordLength && (prose == data || sentence));
  }

  private static List<String> split(String record, String separator) {
    return Arrays.stream(record.split(separator, -1))
        .map(cell -> cell.replace("\"", "").strip())
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  private static boolean isData(String cell) {
    return Elements.isUsualName(cell) || Cells.DATA.matcher(cell).matches();
  }

  private static boolean isProse(String word) {
    return Cells.PROSE.matcher(word).matches() && !isData(word);
  }

  /** Returns whether the cells count up, as in {@code c1, c2, c3} or {@code A, B, C}. */
  private static boolean isSeries(List<String> cells) {
    for (int i = 1; i < cells.size(); i++) {
      if (!follows(cells.get(i - 1), cells.get(i))) {
        return false;
      }
    }
    return cells.size() > 1;
  }

  private static boolean follows(String first, String second) {
    if (first.length() == 1 && second.length() == 1) {
      return Character.isLetter(first.charAt(0)) && second.charAt(0) == first.charAt(0) + 1;
    }
    Matcher a = Cells.NUMBERED.matcher(first);
    Matcher b = Cells.NUMBERED.matcher(second);
    return a.matches()
        && b.matches()
        && !first.startsWith("Z(")
        && a.group(1).equals(b.group(1))
        && Integer.parseInt(b.group(2)) == Integer.parseInt(a.group(2)) + 1;
  }
}
