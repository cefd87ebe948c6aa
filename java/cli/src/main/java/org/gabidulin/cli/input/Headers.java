package org.gabidulin.cli.input;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells a title or a row of column names from a word, however badly that word is damaged. */
final class Headers {
  /** What might be meant as an element: a number, hex with or without 0x, a sum, a gap. */
  private static final Pattern DATA =
      Pattern.compile(
          "[-+.]?[oO\\d].?\\p{XDigit}*+(?<=[\\dA-Fa-f])|[-+.]?\\d.*|\\p{XDigit}{1,2}|(?i:[a-f]*+\\d\\p{XDigit}*+)"
              + "|(?i:\\p{XDigit}{2})++|.*[\\^$?].*|Z\\(.*|z\\d++|\\S++ ?[+*] ?\\S.*"
              + "|(?i:null|none|nan|n/?a|#.*|undecodable)|.*\\(\\d.*");

  private static final Pattern NUMBERED = Pattern.compile("(\\D++)(\\d{1,3})(\\D*+)");
  private static final Pattern PROSE = Pattern.compile("\\p{L}{3,}+[:.,]?");

  private Headers() {}

  /** Takes the number of entries in a word, or 0 if that is not known. */
  static boolean isHeader(String record, int wordLength) {
    if (record.isEmpty() || "[({<".indexOf(record.charAt(0)) >= 0 || record.contains("=[") || record.contains("= [")) {
      return false;
    }
    List<String> cells = cells(record, record.matches("(?s).*[,;\t].*") ? "[,;\t]" : "\\s+");
    if (isSeries(cells) || cells.stream().noneMatch(Headers::isData)) {
      return true;
    }
    // A title may hold a number or a date, but opens with a word, and has no word's shape.
    List<String> words = cells(record, "[,;\\s]+");
    long prose = words.stream().filter(Headers::isProse).count();
    long data = words.stream().filter(Headers::isData).count();
    return isProse(words.get(0)) && prose >= data && (prose > data || words.size() != wordLength);
  }

  private static List<String> cells(String record, String separator) {
    return Arrays.stream(record.split(separator, 2048))
        .map(cell -> cell.replace("\"", "").strip())
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  private static boolean isData(String cell) {
    return cell.length() > 256 || Elements.isUsualName(cell) || DATA.matcher(cell).matches();
  }

  private static boolean isProse(String word) {
    return PROSE.matcher(word).matches() && !isData(word);
  }

  /** Returns whether the cells count up, as in {@code c1, c2, c3} or {@code A, B, C}. */
  private static boolean isSeries(List<String> cells) {
    for (int i = 1; i < cells.size(); i++) {
      if (!cells.get(i).equals(successor(cells.get(i - 1)))) {
        return false;
      }
    }
    return cells.size() > 1;
  }

  private static String successor(String cell) {
    Matcher numbered = NUMBERED.matcher(cell);
    if (!Character.isLetter(cell.charAt(0))) {
      return "";
    } else if (numbered.matches()) {
      return numbered.group(1) + (Integer.parseInt(numbered.group(2)) + 1) + numbered.group(3);
    }
    return cell.length() == 1 ? String.valueOf((char) (cell.charAt(0) + 1)) : "";
  }
}
