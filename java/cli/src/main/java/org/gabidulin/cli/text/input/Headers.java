package org.gabidulin.cli.text.input;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
            "\\p{XDigit}++|\\P{L}*?(?:\\p{L}{1,2}\\P{L}*?)?\\d.*|.*(?:[$^?+*#]|[(\\[]\\d).*"
                + "|(?i:null|none|nan|n/?a|undecodable)",
            Pattern.DOTALL);

    static final Pattern MATLAB =
        Pattern.compile("(?:\\w++ = )?GF\\([\\d^]++\\) array\\..*\\((\\d++) decimal\\)\\s*+");

    static final Pattern PROSE = Pattern.compile("\\p{L}{3,}+[:.]?");
  }

  private Headers() {}

  /** Takes the number of entries in a word, or 0 if that is not known. */
  static boolean isHeader(String record, int wordLength) {
    if ("[(<0123456789".indexOf(record.charAt(0)) >= 0 || record.length() > LONGEST) {
      return false;
    }
    List<String> cells = Columns.cells(record, Columns.separator(record));
    return cells.stream().noneMatch(Headers::isData)
        || matlabModulus(record).isPresent()
        || isAlphabet(cells)
        || Columns.of(record, wordLength).or(() -> Columns.of(record, 0)).isPresent()
        || isTitle(record, cells.size(), wordLength);
  }

  /** Returns the modulus in the line that MATLAB prints above an array, which is often not ours. */
  static Optional<String> matlabModulus(String record) {
    Matcher title = Cells.MATLAB.matcher(record);
    return title.matches() ? Optional.of(title.group(1)) : Optional.empty();
  }

  /** A title may hold numbers, but it opens with prose and has not the shape of a word. */
  private static boolean isTitle(String record, int cells, int wordLength) {
    List<String> words =
        Arrays.stream(record.split("[,;\"\\s]", -1)).filter(word -> !word.isEmpty()).toList();
    if (words.isEmpty() || !isProse(words.get(0)) || record.indexOf('[') >= 0) {
      return false;
    }
    long prose = words.stream().filter(Headers::isProse).count();
    long data = words.stream().filter(Headers::isData).count();
    boolean sentence = words.size() > 1 && isProse(words.get(1)) && cells != wordLength;
    return prose > data || (words.size() != wordLength && (prose == data || sentence));
  }

  static boolean isData(String cell) {
    String bare = cell.replace("\"", "").strip();
    return Elements.isUsualName(bare) || Cells.DATA.matcher(bare).matches();
  }

  private static boolean isProse(String word) {
    return Cells.PROSE.matcher(word).matches() && !isData(word);
  }

  private static boolean isAlphabet(List<String> cells) {
    String letters = String.join("", cells).replace("\"", "");
    return cells.size() > 1
        && letters.length() == cells.size()
        && "abcdefghijklmnopqrstuvwxyz".regionMatches(true, 0, letters, 0, letters.length());
  }
}
