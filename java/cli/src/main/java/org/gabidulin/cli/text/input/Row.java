package org.gabidulin.cli.text.input;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.gabidulin.settings.values.Limits;

/**
 * A row of a table, be it of words or of a matrix.
 *
 * @param line the line on which it begins
 * @param cells as read, at least one, and no empty one at the end
 */
public record Row(long line, List<String> cells) {

  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");

  /** Finds what separates the cells of a line. */
  static char delimiter(String line) {
    String tight =
        QUOTED.matcher(line).replaceAll("0").strip().replace(",\t", ",").replace(";\t", ";");
    for (char candidate : "\t;|,".toCharArray()) {
      if (tight.indexOf(candidate) >= 0) {
        return candidate;
      }
    }
    return ' ';
  }

  /** Returns the rows that hold anything. Runs of spaces count as one delimiter. */
  static List<Row> split(String text, char delimiter) {
    var csv =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .trimWhitespacesAroundQuotes(delimiter > ' ')
            .allowUnclosedQuote(false)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE);
    var rows = new ArrayList<Row>();
    int count = 0;
    try {
      for (CsvRecord record :
          csv.ofCsvRecord(delimiter == ' ' ? text.replaceAll(";?[ \t]++|;(?=\\R|$)", " ") : text)) {
        var cells = new ArrayList<>(record.getFields().stream().map(Row::bare).toList());
        cells.removeIf(cell -> cell.isEmpty() && delimiter == ' ');
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
          cells.remove(cells.size() - 1);
        }
        count += cells.size();
        Limits.checkCells(count);
        if (!cells.isEmpty()) {
          rows.add(new Row(record.getStartingLineNumber(), List.copyOf(cells)));
        }
      }
    } catch (CsvParseException e) {
      String cause = e.getCause() == null ? "" : ": " + e.getCause().getMessage();
      throw new IllegalArgumentException(
          (e.getMessage() + cause).replace("Exception when reading", "bad CSV in the"), e);
    }
    return rows;
  }

  /** Returns the cells of one line. */
  static List<String> cells(String line, char delimiter) {
    return split(line, delimiter).stream().flatMap(row -> row.cells.stream()).toList();
  }

  /** Drops what makes a spreadsheet keep a cell as text: {@code ="3/4"}, {@code '3/4}. */
  private static String bare(String field) {
    String cell = field.strip();
    if (cell.startsWith("=\"") && cell.endsWith("\"") && cell.length() > 2) {
      return cell.substring(2, cell.length() - 1);
    }
    return cell.startsWith("'") ? cell.replaceAll("^'|'$", "") : cell;
  }

  /** Returns the number of cells. */
  public int width() {
    return cells.size();
  }

  /** Returns a cell, which is empty beyond the row's end. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  Row between(int from, int to) {
    return new Row(line, cells.subList(Math.min(from, width()), Math.min(to, width())));
  }
}
