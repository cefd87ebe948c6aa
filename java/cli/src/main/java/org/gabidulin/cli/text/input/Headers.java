package org.gabidulin.cli.text.input;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gabidulin.settings.values.Errors;

/** What words and matrices share in telling titles and names from data, even from damaged data. */
final class Headers {
  /** So many lines may stand above the data. */
  static final int MOST = 10;

  private static final Set<String> INDEX =
      Set.of("", "#", "id", "idx", "index", "no", "no.", "nr", "nr.", "row");
  private static final Set<String> SUMS = Set.of("total", "totals", "grand total", "sum");
  private static final Set<String> TEXT =
      Set.of("name", "label", "date", "note", "notes", "remark", "remarks", "comment", "comments");

  /** Holds the patterns apart, so that a file that opens with a number does not compile them. */
  private static final class Cells {
    /** What is written as a number, an element or a gap. */
    static final Pattern ENTRY =
        Pattern.compile(
            "[-+]?[\\d.][\\d.,'_/]*+(?<!/\\d{1,2}/\\d{1,4})(?:[eE][-+]?\\d++)?|0[xXbBoO]\\w++|\\?|null|None|\\S*?(?:\\^[-\\d]|Z\\(\\d).*");

    static final Pattern PROSE = Pattern.compile("\\p{L}{3,}+[:.]?");
  }

  private Headers() {}

  static boolean isEntry(String cell) {
    return Cells.ENTRY.matcher(cell).matches()
        || (!cell.chars().allMatch(Character::isLetter) && ComplexCells.parts(cell).isPresent());
  }

  static boolean isProse(String word) {
    return Cells.PROSE.matcher(word).matches();
  }

  /** Returns whether a column of this name counts the rows. */
  static boolean namesIndex(String cell) {
    return INDEX.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Returns whether a column of this name holds no entries. */
  static boolean namesLabels(String cell) {
    return namesIndex(cell) || TEXT.contains(cell.toLowerCase(Locale.ROOT));
  }

  /**
   * Returns whether a line that holds words could be a row of {@code width} entries all the same:
   * one with a name, a remark, or a damaged cell.
   */
  static boolean couldBeRow(List<String> cells, char delimiter, int width) {
    long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
    long entries = cells.stream().filter(Headers::isEntry).count();
    return entries > 0
        && (entries >= width
            || 2 * entries > filled
            || (filled == width && (delimiter != ' ' || 2 * entries == filled)));
  }

  /** Returns whether cells are the numbers from {@code start} on. */
  static boolean countUp(List<String> cells, int start) {
    return IntStream.range(0, cells.size())
        .allMatch(i -> cells.get(i).equals(String.valueOf(start + i)));
  }

  static boolean countUp(List<String> cells) {
    return countUp(cells, 0) || countUp(cells, 1);
  }

  /** Refuses a first row that is what pandas calls columns that have no names. */
  static void refuseColumnNumbers(List<String> cells, char delimiter) {
    if (delimiter != ' ' && cells.size() > 1 && countUp(cells, 0)) {
      throw new IllegalArgumentException(
          "the first row counts up from 0, so it is either data or the numbers of the columns, as pandas writes them: give --no-header or --header");
    }
  }

  /** Refuses a comment with the cells of a named row, unless its name is a number such as #2. */
  static void checkHashName(String name) {
    if (!name.matches("#\\d++")) {
      throw new IllegalArgumentException(
          Errors.quote(name)
              + " begins either a comment or a row's name: put the name in quotes, or delete the line");
    }
  }

  /** Refuses a row's name that a spreadsheet gives to the sums of the columns. */
  static void checkRowName(String name) {
    if (SUMS.contains(name.toLowerCase(Locale.ROOT))) {
      throw new IllegalArgumentException(
          "the row "
              + Errors.quote(name)
              + " is either data or the sums of the columns: rename it, or delete it");
    }
  }

  static IllegalArgumentException tooMany() {
    return new IllegalArgumentException(
        "more than %s titles and headers stand above the data; put a # before them"
            .formatted(MOST));
  }

  /** Returns the note that tells of a skipped line. */
  static String note(long line, String header) {
    return "line " + line + ": skipped as a header: " + Errors.quote(header);
  }

  /** Returns the cells of a line that may be a title, whose quotes obey no rule within the line. */
  static List<String> cells(String line, char delimiter) {
    try {
      return Row.cells(line, delimiter);
    } catch (IllegalArgumentException strayQuote) {
      if (line.lines().count() > 1) {
        throw new IllegalArgumentException("a closing \" is missing", strayQuote);
      }
      return Row.cells(line.replace("\"", ""), delimiter);
    }
  }
}
