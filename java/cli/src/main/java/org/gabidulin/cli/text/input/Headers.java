package org.gabidulin.cli.text.input;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gabidulin.algebra.notation.ElementNotation;

/**
 * Tells titles and names from data, even from damaged data. A row of nothing but names is a header
 * anywhere. What a name is depends on the entries: {@code a} names a column of numbers, but in a
 * word it is an element.
 */
final class Headers {
  /** So many lines may stand above the data. */
  static final int MOST = 10;

  private static final int LONGEST = 1 << 13;

  /** Holds the patterns apart, so that a file that opens with a number does not compile them. */
  private static final class Cells {
    /** What might be meant as an element: hex, a digit near the start, a formula, a gap. */
    static final Pattern DATA =
        Pattern.compile(
            "\\p{XDigit}++|\\P{L}*?(?:\\p{L}{1,2}\\P{L}*?)?\\d.*|.*(?:[$^?+*#]|[(\\[]\\d).*"
                + "|(?i:null|none|nan|n/?a|undecodable)",
            Pattern.DOTALL);

    /** What cannot be meant as a number: it begins with a letter, or holds a word. */
    static final Pattern NAME = Pattern.compile("^[\\p{L}_]|\\p{L}{3}");

    /** What programs write for a number that they lack, and a letter typed for 0 or 1. */
    static final Pattern DAMAGED =
        Pattern.compile(
            "(?i:[+-]?(?:nan|n/?a|inf|infinity|null|none)|#\\S+[!?]|#n/a|##+)|[Ol][\\d.,]+");

    static final Pattern PROSE = Pattern.compile("\\p{L}{3,}+[:.]?");
    static final Pattern UNIT = Pattern.compile("(?:\\D|(?<=\\^)\\d)*+");
  }

  private Headers() {}

  /** Returns whether a record is a header of words of some length, which is 0 if not known. */
  static boolean isAboveWords(String record, int wordLength) {
    if ("[(<0123456789".indexOf(record.charAt(0)) >= 0 || record.length() > LONGEST) {
      return false;
    }
    List<String> cells = cells(record);
    return allAre(cells, cell -> !isData(cell))
        || isAlphabet(cells)
        || Columns.of(record, wordLength).or(() -> Columns.of(record, 0)).isPresent()
        || isTitle(record, cells.size(), wordLength);
  }

  /** Returns how many rows stand above a matrix, given that the first few do. */
  static int aboveNumbers(List<Row> rows, int given) {
    int width = rows.get(rows.size() - 1).width();
    int count = given;
    for (; count < Math.min(rows.size(), MOST); count++) {
      List<String> cells = rows.get(count).cells();
      boolean units = count > 0 && allAre(cells, Headers::isUnit);
      if (!allAre(cells, Headers::isName) && !units && !isCaption(cells, width)) {
        break;
      }
    }
    return numbersColumns(rows.subList(count, rows.size())) ? count + 1 : count;
  }

  /** Returns the note that tells of a skipped line. */
  static String note(long line, String header) {
    return "line " + line + ": skipped as a header: " + Errors.quote(header);
  }

  /** Returns the cells of a line that may be a title, whose quotes obey no rule. */
  static List<String> cells(String line) {
    char delimiter = Row.delimiter(line);
    try {
      return Row.cells(line, delimiter);
    } catch (IllegalArgumentException strayQuote) {
      return Row.cells(line.replace("\"", ""), delimiter);
    }
  }

  private static boolean allAre(List<String> cells, Predicate<String> kind) {
    return cells.stream().allMatch(cell -> cell.isEmpty() || kind.test(cell));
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

  /** A matrix's row may open with prose too, as its name, so here the width must differ. */
  private static boolean isCaption(List<String> cells, int width) {
    List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
    long names = filled.stream().filter(Headers::isName).count();
    return (isName(filled.get(0)) && cells.size() != width && 2 * names >= filled.size())
        || Legend.isLabel(String.join(" ", cells));
  }

  /** Such a first row has an empty corner, above a column that counts or names the rows. */
  private static boolean numbersColumns(List<Row> rows) {
    if (rows.size() < 2 || !rows.get(0).cell(0).isEmpty()) {
      return false;
    }
    List<String> names = rows.stream().skip(1).map(row -> row.cell(0)).toList();
    return countUp(rows.get(0).cells().subList(1, rows.get(0).width()))
        && (countUp(names) || names.stream().allMatch(Headers::isName));
  }

  /** Returns whether cells are 0, 1, 2, … or 1, 2, 3, …. */
  static boolean countUp(List<String> cells) {
    int start = cells.indexOf("0") == 0 ? 0 : 1;
    return IntStream.range(0, cells.size())
        .allMatch(i -> cells.get(i).equals(String.valueOf(start + i)));
  }

  static boolean isData(String cell) {
    return ElementNotation.isUsualName(cell) || Cells.DATA.matcher(cell).matches();
  }

  static boolean isName(String cell) {
    return Cells.NAME.matcher(cell).find() && !Cells.DAMAGED.matcher(cell).matches();
  }

  private static boolean isUnit(String cell) {
    return Cells.UNIT.matcher(cell).matches() && !Cells.DAMAGED.matcher(cell).matches();
  }

  private static boolean isProse(String word) {
    return Cells.PROSE.matcher(word).matches() && !isData(word);
  }

  private static boolean isAlphabet(List<String> cells) {
    String letters = String.join("", cells);
    return cells.size() > 1
        && letters.length() == cells.size()
        && "abcdefghijklmnopqrstuvwxyz".regionMatches(true, 0, letters, 0, letters.length());
  }
}
