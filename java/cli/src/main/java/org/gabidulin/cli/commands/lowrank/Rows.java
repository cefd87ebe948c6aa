package org.gabidulin.cli.commands.lowrank;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.gabidulin.algebra.cyclotomic.Rational;
import org.gabidulin.cli.text.input.TextInput;
import org.gabidulin.codes.lowrank.LowRankRecovery;

/** Cuts a CSV file into rows of cells, in bounded memory. */
final class Rows {
  private static final int MAX_CHARACTERS = 1 << 24;
  private static final int MAX_CELL_LENGTH = 3 * Rational.MAX_DIGITS;

  /** Leaves room for names beside a matrix of the greatest size. */
  private static final int MAX_CELLS = LowRankRecovery.MAX_ENTRIES + 16 * LowRankRecovery.MAX_SIDE;

  /**
   * A comment, though not a spreadsheet's error value; a Markdown fence; or Excel's line that names
   * the delimiter.
   */
  private static final Pattern IGNORED =
      Pattern.compile("(?m)^[ \t]*+(?:#(?!N/A|[A-Z/0]++[!?])|//|```|\"?sep=.\"?$).*+");

  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
  private static final Pattern THOUSANDS_SPACE =
      Pattern.compile("(?<=\\d)[\u00a0\u202f\u2009’](?=\\d{3}(?!\\d))");

  private Rows() {}

  /** Returns a stream's text, with no comments and with plain spaces, quotes and minus signs. */
  static String text(InputStream in) throws IOException {
    Reader reader = TextInput.reader(in);
    var text = new StringBuilder();
    var chunk = new char[1 << 16];
    for (int count = reader.read(chunk); count >= 0; count = reader.read(chunk)) {
      if (text.length() + count > MAX_CHARACTERS) {
        throw new IllegalArgumentException(
            "the matrix's file is past the limit of " + MAX_CHARACTERS + " characters");
      }
      for (int i = 0; i < count; i++) {
        text.append(plain(chunk[i]));
      }
    }
    return IGNORED.matcher(text).replaceAll("");
  }

  private static char plain(char c) {
    return switch (c) {
      case '\0' -> throw new IllegalArgumentException("this is not text; save the matrix as CSV");
      case '−', '–' -> '-';
      case '“', '”' -> '"';
      case '\ufeff', '\u200b', '\u001a' -> ' ';
      // Full-width forms lie at a fixed distance from ASCII.
      default -> c >= '！' && c <= '～' ? (char) (c - '！' + '!') : c;
    };
  }

  /** Finds the delimiter from the last line with a digit, since titles come first. */
  static char delimiter(String text) {
    String last =
        text.lines()
            .filter(line -> line.chars().anyMatch(Character::isDigit))
            .reduce("", (earlier, later) -> later);
    String bare = QUOTED.matcher(last).replaceAll("0").strip();
    if (bare.contains(" ") && bare.indexOf(';') == bare.length() - 1 && !bare.contains(",")) {
      // MATLAB ends a row with a semicolon.
      return ' ';
    }
    String tight = bare.replace(",\t", ",").replace(";\t", ";");
    for (char candidate : "\t;|,".toCharArray()) {
      if (tight.indexOf(candidate) >= 0) {
        return candidate;
      }
    }
    return ' ';
  }

  /** Returns the rows that hold anything. Runs of spaces count as one delimiter. */
  static List<Row> split(String text, char delimiter) {
    var rows = new ArrayList<Row>();
    int count = 0;
    var csv =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .trimWhitespacesAroundQuotes(delimiter > ' ')
            .allowUnclosedQuote(false)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE);
    try {
      for (CsvRecord record :
          csv.ofCsvRecord(delimiter == ' ' ? text.replaceAll(";?[ \t]++|;(?=\\R|$)", " ") : text)) {
        List<String> cells = cells(record, delimiter == ' ');
        count += cells.size();
        if (count > MAX_CELLS) {
          throw new IllegalArgumentException(
              "the matrix is past the limit of " + LowRankRecovery.MAX_ENTRIES + " entries");
        }
        if (!cells.isEmpty()) {
          rows.add(new Row(record.getStartingLineNumber(), cells));
        }
      }
    } catch (CsvParseException e) {
      String cause = e.getCause() == null ? "" : ": " + e.getCause().getMessage();
      throw new IllegalArgumentException(
          (e.getMessage() + cause).replace("Exception when reading", "bad CSV in the"), e);
    }
    return rows;
  }

  private static List<String> cells(CsvRecord record, boolean spaced) {
    var cells = new ArrayList<String>();
    for (String field : record.getFields()) {
      if (field.length() > MAX_CELL_LENGTH) {
        throw new IllegalArgumentException(
            "line %s: a cell is past the limit of %s digits"
                .formatted(record.getStartingLineNumber(), Rational.MAX_DIGITS));
      }
      String cell = bare(field);
      if (!spaced || !cell.isEmpty()) {
        cells.add(cell);
      }
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return List.copyOf(cells);
  }

  /**
   * Drops what keeps a spreadsheet from making a date of a fraction: {@code ="3/4"}, {@code '3/4}.
   */
  private static String bare(String field) {
    String cell = THOUSANDS_SPACE.matcher(field).replaceAll("_").replace('\u00a0', ' ').strip();
    if (cell.startsWith("=\"") && cell.endsWith("\"") && cell.length() > 2) {
      return cell.substring(2, cell.length() - 1);
    }
    return cell.startsWith("'") ? cell.replaceAll("^'|'$", "") : cell;
  }
}
