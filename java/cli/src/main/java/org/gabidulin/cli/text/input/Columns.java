package org.gabidulin.cli.text.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.notation.Refusals;
import org.gabidulin.cli.text.input.Records.Text;
import org.gabidulin.settings.values.Errors;
import org.gabidulin.settings.values.TextParser;
import org.gabidulin.settings.values.Value;

/**
 * The header of a table of words, by which its rows are read as CSV.
 *
 * @param delimiter what stands between cells
 * @param names the header's cells
 * @param places the column of each entry
 * @param sure false for what is a header only if the first row fits it, and else a title or comment
 */
record Columns(char delimiter, List<String> names, List<Integer> places, boolean sure) {
  private static final Pattern NUMBERED =
      Pattern.compile("((?![oO]x|Z\\()\\p{L}[^\\d^]*+)(\\d{1,3})[\\])]?");
  private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}(?:[\\h'’]\\d{3})++");

  /** Reads a line as a header, given the entries in a word, or 0 if that is not known. */
  static Optional<Columns> of(Text line, int wordLength) {
    // NumPy writes its header as a comment, but a lone # is the name of a column.
    Text text =
        line.isComment() ? line.with(line.text().replaceFirst("^# *+(?=[^,;|\t])", "")) : line;
    char delimiter = Row.delimiter(text.text());
    List<String> cells = Headers.cells(text.row(delimiter), delimiter);
    if (cells.stream().anyMatch(Headers::isEntry)) {
      return Optional.empty();
    }
    List<List<Integer>> series = series(cells, wordLength);
    if (series.size() > 1 && !line.isComment()) {
      throw new IllegalArgumentException(
          "the word is either in the columns from %s or in those from %s: give its length, or keep only one of the two"
              .formatted(
                  Errors.quote(cells.get(series.get(0).get(0))),
                  Errors.quote(cells.get(series.get(1).get(0)))));
    }
    Columns named = named(text, false);
    if (series.size() == 1 && (!line.isComment() || series.get(0).size() == named.places.size())) {
      return Optional.of(new Columns(delimiter, cells, series.get(0), !line.isComment()));
    }
    // A title in the middle of a spreadsheet's row has empty cells before it.
    boolean names =
        delimiter != ' '
            && cells.lastIndexOf("") <= 0
            && named.places.size() >= (wordLength == 1 ? 1 : 2);
    return names && !(line.isComment() && named.isPlain()) ? Optional.of(named) : Optional.empty();
  }

  /** Takes every column for an entry, but those whose names say otherwise. */
  static Columns named(Text header, boolean sure) {
    char delimiter = Row.delimiter(header.text());
    List<String> cells = Headers.cells(header.row(delimiter), delimiter);
    List<Integer> places =
        IntStream.range(0, cells.size())
            .filter(i -> !Headers.namesLabels(cells.get(i)))
            .boxed()
            .toList();
    return new Columns(delimiter, cells, places, sure);
  }

  /**
   * Returns the places of each run of names such as r1, r2, r3: that of a word's length, if any.
   */
  private static List<List<Integer>> series(List<String> cells, int wordLength) {
    Map<String, TreeMap<Integer, Integer>> stems = new TreeMap<>();
    for (int place = 0; place < cells.size(); place++) {
      Matcher cell = NUMBERED.matcher(cells.get(place));
      if (cell.matches()) {
        var numbers = stems.computeIfAbsent(cell.group(1), stem -> new TreeMap<>());
        if (numbers.put(Integer.valueOf(cell.group(2)), place) != null) {
          return List.of();
        }
      }
    }
    List<List<Integer>> all =
        stems.values().stream()
            .filter(run -> run.firstKey() <= 1 && run.lastKey() - run.firstKey() < run.size())
            .filter(run -> run.size() > 1 || wordLength == 1)
            .map(run -> List.copyOf(run.values()))
            .toList();
    List<List<Integer>> fitting = all.stream().filter(run -> run.size() == wordLength).toList();
    return fitting.isEmpty() ? all : fitting;
  }

  /** Returns whether a row is the word as it stands. */
  boolean isPlain() {
    return places.equals(IntStream.range(0, names.size()).boxed().toList());
  }

  /** Returns the columns of a table that has this first row, if the row fits the header. */
  Optional<Columns> over(Text row, int wordLength) {
    List<String> cells = Headers.cells(row.row(delimiter), delimiter);
    // R leaves its quoted index unnamed, and the # of a comment may be the name of one.
    boolean indexed = sure ? row.text().startsWith("\"") : delimiter == ' ';
    if (indexed && isPlain() && cells.size() == names.size() + 1) {
      List<String> all = Stream.concat(Stream.of("#"), names.stream()).toList();
      return Optional.of(
          new Columns(delimiter, all, places.stream().map(i -> i + 1).toList(), true));
    } else if (sure) {
      return Optional.of(this);
    } else if (row.text().startsWith("[")
        || cells.size() > names.size()
        || Collections.max(places) >= cells.size()) {
      return Optional.empty();
    }
    boolean named =
        places.size() == wordLength + 1
            && wordLength > 0
            && !Headers.isEntry(cells.get(places.get(0)));
    return Optional.of(
        new Columns(delimiter, names, places.subList(named ? 1 : 0, places.size()), true));
  }

  /** Returns the cells of a line that stand in the columns of entries. */
  List<String> entryCells(Text line) {
    List<String> cells = Headers.cells(line.row(delimiter), delimiter);
    return places.stream().map(i -> i < cells.size() ? cells.get(i) : "").toList();
  }

  /** Returns whether a line that begins with # has the cells of a row with a name. */
  boolean isRow(Text comment) {
    return !places.contains(0)
        && 2 * entryCells(comment).stream().filter(Headers::isEntry).count() > places.size();
  }

  /** Returns whether a line is this header again, as in files that were joined. */
  boolean isRepeatedBy(Text line) {
    return line.text().contains(names.get(places.get(0)))
        && !Headers.isEntry(names.get(places.get(0)))
        && Headers.cells(line.row(delimiter), delimiter).equals(names);
  }

  /** Returns the word in a row. */
  Value word(Text row) {
    String text = row.text();
    Refusals.checkEntry(text.length());
    if (isPlain()
        && (delimiter == ' '
            || text.indexOf(delimiter) < 0
            || text.matches("(?s).*(?:[\\[(]|\\s#\\s).*"))) {
      Value word = TextParser.parse(text);
      if (word.depth() == 1 && text.indexOf('[') < 0 && word.items().size() != places.size()) {
        throw new IllegalArgumentException(
            "the row has %s entries, but the header has %s"
                .formatted(word.items().size(), places.size()));
      }
      return word;
    }
    List<String> cells = Row.cells(row.row(delimiter), delimiter);
    if (row.isComment()) {
      Headers.checkHashName(cells.get(0));
    } else if (cells.size() > names.size()) {
      throw new IllegalArgumentException(
          "the row has %s cells, but the header has %s".formatted(cells.size(), names.size()));
    }
    cells
        .subList(0, Math.min(cells.size(), Collections.min(places)))
        .forEach(Headers::checkRowName);
    var entries = new ArrayList<Value>();
    for (int place : places) {
      try {
        entries.add(entry(place < cells.size() ? cells.get(place) : ""));
      } catch (IllegalArgumentException e) {
        throw Errors.at("column " + Errors.quote(names.get(place)), e);
      }
    }
    return Value.of(entries);
  }

  private static Value entry(String cell) {
    if (cell.isEmpty()) {
      throw new IllegalArgumentException("the cell is empty; a missing position is written ?");
    } else if (cell.chars().allMatch(Character::isLetterOrDigit)
        && Character.isDigit(cell.charAt(0))) {
      return new Value.Atom(cell);
    } else if (GROUPED.matcher(cell).matches()) {
      return new Value.Atom(cell.replaceAll("\\D", ""));
    }
    List<Value> items = TextParser.parse(cell).items();
    if (items.size() != 1) {
      throw new IllegalArgumentException(
          Errors.quote(cell)
              + " is not one entry: write just the element, with no remark, decimal comma or thousands separator");
    }
    return items.get(0);
  }
}
