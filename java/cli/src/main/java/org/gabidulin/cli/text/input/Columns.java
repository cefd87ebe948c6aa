package org.gabidulin.cli.text.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A header that numbers a word's entries, as {@code r1, r2, r3} does, in any order and perhaps
 * among other columns.
 *
 * @param separator what stands between cells
 * @param width the number of cells in a row
 * @param places the column of each entry
 */
record Columns(char separator, int width, List<Integer> places) {
  private static final Pattern NUMBERED =
      Pattern.compile("((?![oO]x|Z\\()\\p{L}[^\\d^]*+)(\\d{1,3})[\\])]?");

  /** Takes the number of entries in a word, or 0 if that is not known. */
  static Optional<Columns> of(String header, int wordLength) {
    char separator = separator(header);
    List<String> cells = cells(header, separator);
    Map<String, TreeMap<Integer, Integer>> series = new HashMap<>();
    for (int place = 0; place < cells.size(); place++) {
      Matcher cell = NUMBERED.matcher(cells.get(place).replace("\"", ""));
      if (cell.matches()) {
        var numbers = series.computeIfAbsent(cell.group(1), name -> new TreeMap<>());
        if (numbers.put(Integer.valueOf(cell.group(2)), place) != null) {
          return Optional.empty();
        }
      } else if (Headers.isData(cells.get(place))) {
        return Optional.empty();
      }
    }
    int length = wordLength == 0 ? cells.size() : wordLength;
    series.values().removeIf(s -> s.size() != length || s.lastKey() - s.firstKey() >= length);
    if (series.size() != 1 || length < 2 || series.values().iterator().next().firstKey() > 1) {
      return Optional.empty();
    }
    List<Integer> places = List.copyOf(series.values().iterator().next().values());
    return Optional.of(new Columns(separator, cells.size(), places));
  }

  /** Returns whether a row is the word as it stands. */
  boolean isPlain() {
    return places.equals(IntStream.range(0, width).boxed().toList());
  }

  /** Returns the word's cells of a row, in order. */
  String word(String row) {
    Limits.checkEntry(row.length());
    List<String> cells = cells(row, separator);
    if (cells.size() > width || places.stream().anyMatch(place -> place >= cells.size())) {
      throw new IllegalArgumentException(
          "the row has %s cells, but the header has %s".formatted(cells.size(), width));
    }
    return places.stream().map(cells::get).collect(Collectors.joining(","));
  }

  static char separator(String header) {
    for (char separator : new char[] {'\t', ';', ','}) {
      if (header.indexOf(separator) >= 0) {
        return separator;
      }
    }
    return ' ';
  }

  /** Cells keep their quotes. Empty ones at the end are dropped, and all of them between spaces. */
  static List<String> cells(String row, char separator) {
    var cells = new ArrayList<String>();
    boolean quoted = false;
    int start = 0;
    for (int at = 0; at <= row.length(); at++) {
      if (at == row.length() || (row.charAt(at) == separator && !quoted)) {
        String cell = row.substring(start, at).strip();
        cells.add(cell.equals("\"\"") ? "" : cell);
        start = at + 1;
      } else if (row.charAt(at) == '"') {
        quoted = !quoted;
      }
    }
    cells.removeIf(cell -> cell.isEmpty() && separator == ' ');
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }
}
