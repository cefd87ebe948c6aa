package org.gabidulin.cli.commands.lowrank;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A line of a CSV file, which as read has at least one cell and no empty one at its end. */
record Row(long line, List<String> cells) {
  /** A cell that begins with a letter, or holds a word. */
  private static final Pattern NAME = Pattern.compile("^[\\p{L}_]|\\p{L}{3}");

  /**
   * What programs write for a number that they lack, and numbers typed with a letter for 0 or 1.
   */
  private static final Pattern DAMAGED =
      Pattern.compile("(?i:[+-]?(?:nan|n/?a|inf|infinity|null|none)|#\\S+[!?]|#n/a)|[Ol][\\d.,]+");

  static boolean isName(String cell) {
    return NAME.matcher(cell).find() && !DAMAGED.matcher(cell).matches();
  }

  String first() {
    return cells.get(0);
  }

  int width() {
    return cells.size();
  }

  Row from(int column) {
    return new Row(line, cells.subList(Math.min(column, cells.size()), cells.size()));
  }

  Row before(int column) {
    return new Row(line, cells.subList(0, Math.min(column, cells.size())));
  }

  /**
   * Returns whether this could be the units below a header: {@code [m]}, {@code %} or {@code -}.
   */
  boolean isUnits() {
    return cells.stream()
        .allMatch(
            cell -> cell.chars().noneMatch(Character::isDigit) && !DAMAGED.matcher(cell).matches());
  }

  /** Returns whether this is a title or names the columns of a matrix of some width. */
  boolean isHeading(int matrixWidth) {
    List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
    long names = filled.stream().filter(Row::isName).count();
    boolean title = isName(filled.get(0)) && width() != matrixWidth && 2 * names >= filled.size();
    return names == filled.size() || title;
  }

  /** Returns whether cells are 0, 1, 2, … or 1, 2, 3, …. */
  static boolean countUp(List<String> cells) {
    int start = cells.indexOf("0") == 0 ? 0 : 1;
    return IntStream.range(0, cells.size())
        .allMatch(i -> cells.get(i).equals(String.valueOf(start + i)));
  }
}
