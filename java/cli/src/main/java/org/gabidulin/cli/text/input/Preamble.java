package org.gabidulin.cli.text.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.gabidulin.algebra.notation.ElementNotation;
import org.gabidulin.cli.text.input.Records.Text;
import org.gabidulin.settings.values.TextParser;
import org.jspecify.annotations.Nullable;

/**
 * The titles, comments and header above the first word. They are held until that word has come,
 * because only its width tells whether one of them could have been a word too.
 */
final class Preamble {
  /** A longer line is no title. */
  static final int LONGEST = 1 << 13;

  /** Holds the pattern apart, so that a file that opens with a number does not compile it. */
  private static final class Cells {
    /** What might be meant as an element: hex, a digit near the start, a formula, a gap. */
    static final Pattern DATA =
        Pattern.compile(
            "\\p{XDigit}++|\\P{L}*?(?:\\p{L}{1,2}\\P{L}*?)?\\d.*|.*(?:[$^?+*#]|[(\\[]\\d).*"
                + "|(?i:null|none|nan|n/?a|undecodable)",
            Pattern.DOTALL);
  }

  private final List<Text> titles = new ArrayList<>();
  private final Lines.Shape shape;
  private final Set<String> generators;
  private @Nullable Columns header;

  /** Takes the names that flags have given to elements. */
  Preamble(Lines.Shape shape, Set<String> generators) {
    this.shape = shape;
    this.generators = generators;
  }

  /** Takes a record, unless it is the first word. */
  boolean takes(Text record) {
    String text = record.text();
    if (header != null && record.isComment() && header.isRow(record)) {
      return false;
    } else if (text.length() > LONGEST || "[(<".indexOf(text.charAt(0)) >= 0) {
      return record.isComment();
    } else if (!record.isComment() && !hasLetters(text)) {
      return false;
    }
    Optional<Columns> found =
        shape.isFlat() ? Columns.of(record, shape.length()) : Optional.empty();
    boolean numbered = found.isPresent() && found.get().sure();
    if (!record.isComment()) {
      if (!numbered && (isRow(record) || !isTitle(text))) {
        return false;
      }
      add(record);
    }
    if (found.isPresent() && (numbered || header == null || !header.sure())) {
      header = found.get();
    }
    return true;
  }

  /** Under a header, a line is a row unless each column of entries holds a name or a unit. */
  private boolean isRow(Text record) {
    Columns columns = columnsOver(record);
    List<String> cells = columns == null ? List.of() : columns.entryCells(record);
    return cells.stream().anyMatch(cell -> !isName(cell, cells))
        || (!cells.isEmpty() && cells.stream().allMatch(String::isEmpty));
  }

  private static boolean hasLetters(String text) {
    return text.chars().anyMatch(c -> c > '9' && c != ';' && c != '|' && c != 'x')
        || text.chars().noneMatch(Character::isDigit);
  }

  /** Takes a record for the header, whatever it holds. */
  void takeAsHeader(Text record) {
    add(record);
    header = Columns.named(record, true);
    if (header.places().isEmpty()) {
      throw new IllegalArgumentException("the header names no column of entries");
    }
  }

  private void add(Text title) {
    if (titles.size() == Headers.MOST) {
      throw Headers.tooMany();
    }
    titles.add(title);
  }

  private boolean isTitle(String line) {
    String text = TextParser.unwrapped(line).replaceFirst("\\s#\\s.*", "");
    List<String> words = Arrays.asList(text.split("[,;|\"\\s]++", -1));
    if (Arrays.stream(text.split("[^\\p{L}\\d_]++", -1)).anyMatch(generators::contains)) {
      return false;
    }
    char delimiter = Row.delimiter(text);
    List<String> cells = Headers.cells(text, delimiter);
    boolean names =
        cells.stream().allMatch(cell -> Headers.namesLabels(cell) || isName(cell, cells));
    boolean prose = words.stream().anyMatch(word -> Headers.isProse(word) && !isData(word));
    return names
        || (prose
            && text.indexOf('[') < 0
            && !Headers.couldBeRow(cells, delimiter, Integer.MAX_VALUE));
  }

  /** One letter is an element, but different ones are not: they cannot all name the root. */
  private static boolean isName(String cell, List<String> cells) {
    return isLetter(cell)
        ? cells.size() > 1 && cells.indexOf(cell) == cells.lastIndexOf(cell)
        : !isData(cell);
  }

  private static boolean isLetter(String cell) {
    return cell.length() == 1 && Character.isLetter(cell.charAt(0));
  }

  private static boolean isData(String cell) {
    return ElementNotation.isUsualName(cell) || Cells.DATA.matcher(cell).matches();
  }

  /** Returns the columns that the first row stands under, if it is a table's. */
  @Nullable Columns columnsOver(Text firstRow) {
    return header == null ? null : header.over(firstRow, shape.length()).orElse(null);
  }

  /** Returns the first title that could be a word of so many entries. */
  Optional<Text> doubtful(int width) {
    return titles.stream()
        .filter(
            title -> {
              char delimiter = Row.delimiter(title.text());
              return Headers.couldBeRow(Headers.cells(title.text(), delimiter), delimiter, width);
            })
        .findFirst();
  }

  Optional<Text> first() {
    return titles.stream().findFirst();
  }

  void report(Consumer<String> notes) {
    titles.forEach(title -> notes.accept(Headers.note(title.line(), title.text())));
  }
}
