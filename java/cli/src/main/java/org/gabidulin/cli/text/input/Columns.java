package org.gabidulin.cli.text.input;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gabidulin.algebra.notation.Refusals;

/**
 * A header that numbers a word's entries, as {@code r1, r2, r3} does, in any order and perhaps
 * among other columns.
 *
 * @param delimiter what stands between cells
 * @param width the number of cells in a row
 * @param places the column of each entry
 */
record Columns(char delimiter, int width, List<Integer> places) {
  private static final Pattern NUMBERED =
      Pattern.compile("((?![oO]x|Z\\()\\p{L}[^\\d^]*+)(\\d{1,3})[\\])]?");

  /** Takes the number of entries in a word, or 0 if that is not known. */
  static Optional<Columns> of(String header, int wordLength) {
    List<String> cells = Headers.cells(header);
    Map<String, TreeMap<Integer, Integer>> series = new HashMap<>();
    for (int place = 0; place < cells.size(); place++) {
      Matcher cell = NUMBERED.matcher(cells.get(place));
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
    return Optional.of(new Columns(Row.delimiter(header), cells.size(), places));
  }

  /** Returns whether a row is the word as it stands. */
  boolean isPlain() {
    return places.equals(IntStream.range(0, width).boxed().toList());
  }

  /** Returns the word in a row. */
  Value word(String row) {
    Refusals.checkEntry(row.length());
    List<String> cells = Row.cells(row.strip(), delimiter);
    if (cells.size() > width || places.stream().anyMatch(place -> place >= cells.size())) {
      throw new IllegalArgumentException(
          "the row has %s cells, but the header has %s".formatted(cells.size(), width));
    }
    Value word = TextParser.parse(String.join(",", places.stream().map(cells::get).toList()));
    if (word.items().size() != places.size()) {
      throw new IllegalArgumentException("each numbered column must hold one entry");
    }
    return word;
  }
}
