package org.gabidulin.cli.text.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.gabidulin.algebra.notation.Refusals;
import org.gabidulin.cli.text.input.Records.Text;
import org.jspecify.annotations.Nullable;

/** Reads the words and JSON objects of an input, one at a time. */
public final class Lines {
  /**
   * What a word in plain text looks like.
   *
   * @param name the JSON field that it stands for
   * @param otherName the field that is read in its place if that is absent
   * @param depth 1 for a list of elements, 2 for a list of lists
   * @param length its entries, or 0 if that is not known
   * @param rows the rows of a matrix, which may stand on lines of their own; else 0
   */
  public record Shape(String name, String otherName, int depth, int length, int rows) {}

  /** The field that holds the modulus which the input's own title states, if it does. */
  public static final String STATED_MODULUS = "the input's modulus";

  private final Splitter splitter;
  private final Records records;
  private final Legend legend;
  private final Shape shape;
  private final Consumer<String> notes;
  private final Deque<Value> waiting = new ArrayDeque<>();
  private final Deque<Text> headers = new ArrayDeque<>();
  private Fields stated = Fields.NONE;
  private @Nullable Envelope envelope;
  private @Nullable Columns columns;
  private boolean begun;
  private boolean polynomials;
  private long line = 1;

  /** Begins to read; {@code notes} is told of each line that is skipped as a header. */
  public Lines(InputStream in, Shape shape, Consumer<String> notes) throws IOException {
    this.splitter = new Splitter(in, shape.depth);
    this.records = new Records(splitter);
    this.legend = new Legend(shape);
    this.shape = shape;
    this.notes = notes;
  }

  /** Reads a file that holds one JSON object. */
  public static Fields object(InputStream in) throws IOException {
    var splitter = new Splitter(in, 1);
    String record = splitter.next();
    if (record == null || !record.startsWith("{")) {
      throw new IllegalArgumentException("a JSON object is needed, such as {\"m\": 8, \"k\": 4}");
    }
    Fields fields = Fields.NONE.overriddenBy(new Fields(JsonObjects.parse(record).fields()));
    if (splitter.next() != null) {
      throw new IllegalArgumentException("line " + splitter.line() + ": more follows the object");
    }
    return fields;
  }

  /** Returns the line on which the last word began, or at which reading failed. */
  public long line() {
    return line;
  }

  /** Lets a short cut, if there is one, take the coming lines that are like the last. */
  public void offer(Function<Envelope, @Nullable PlainLines> shortCuts) throws IOException {
    boolean behind = !waiting.isEmpty() || !records.isLevel();
    PlainLines shortCut = envelope == null || behind ? null : shortCuts.apply(envelope);
    if (shortCut != null) {
      splitter.offer(shortCut);
    }
  }

  /** Returns the next object's fields, or the next word as a field, or null at the end. */
  public @Nullable Fields next() throws IOException {
    while (waiting.isEmpty()) {
      String record = nextRecord();
      if (record == null) {
        if (!begun) {
          notes.accept("the input holds no word");
        }
        return null;
      }
      if (record.startsWith("{")) {
        begin();
        return fieldsOf(JsonObjects.parse(record));
      }
      if (!skipsHeader(record)) {
        begin();
        stated = legend.of(record);
        enqueue(columns == null ? TextParser.parse(record) : columns.word(record), record);
      }
    }
    envelope = columns == null ? Envelope.NONE : null;
    return stated.with(shape.name, waiting.remove());
  }

  private Fields fieldsOf(JsonObjects.Parsed object) {
    Fields fields = Fields.NONE.overriddenBy(new Fields(object.fields()));
    String name = fields.has(shape.name) ? shape.name : shape.otherName;
    if (!fields.has(name)) {
      throw new IllegalArgumentException("the field \"" + shape.name + "\" is missing");
    }
    envelope = object.envelope(name);
    return name.equals(shape.name) ? fields : fields.with(shape.name, fields.values().get(name));
  }

  private @Nullable String nextRecord() throws IOException {
    Text record;
    try {
      do {
        record = records.next();
      } while (record != null && (isSeparators(record.text()) || legend.takes(record.text())));
    } finally {
      line = splitter.line();
    }
    if (record != null) {
      line = record.line();
      return legend.spelledOut(record.text());
    } else if (!headers.isEmpty()) {
      line = headers.element().line();
      throw new IllegalArgumentException(
          Errors.quote(headers.element().text()) + " is not a word, and no word follows it");
    }
    return null;
  }

  private static boolean isSeparators(String record) {
    return record.chars().allMatch(c -> ",;|\" \t".indexOf(c) >= 0);
  }

  private boolean skipsHeader(String record) {
    if (begun || headers.size() == Headers.MOST || !Headers.isAboveWords(record, shape.length)) {
      return false;
    }
    if (shape.depth == 1) {
      columns = Columns.of(record, shape.length).filter(found -> !found.isPlain()).orElse(columns);
    }
    headers.add(new Text(line, "", record, false));
    return true;
  }

  private void begin() {
    begun = true;
    while (!headers.isEmpty()) {
      Text header = headers.remove();
      notes.accept(Headers.note(header.line(), header.text()));
    }
  }

  private void enqueue(Value value, String record) throws IOException {
    if (value.depth() > shape.depth || (record.indexOf('[') >= 0 && isRowsOfWords(value))) {
      waiting.addAll(value.items());
    } else if (shape.rows > 0 && isOneRow(value)) {
      waiting.add(matrixFrom(value));
    } else if (isPolynomial(value, record)) {
      if (!polynomials) {
        notes.accept("line " + line + ": the message is read as a skew polynomial in x");
      }
      polynomials = true;
      stated = stated.with(Fields.COEFFICIENTS, shape.length);
      waiting.add(value);
    } else {
      waiting.add(value);
    }
  }

  /** A constant looks like a message cut short, unless it is Sage's or stands among polynomials. */
  private boolean isPolynomial(Value value, String record) {
    return shape.name.equals("message")
        && shape.depth == 1
        && shape.length > 1
        && value.items().size() == 1
        && value.items().get(0) instanceof Value.Atom entry
        && record.strip().endsWith(entry.text())
        && (polynomials || entry.text().matches(".*\\b(?:x|z\\d+)\\b.*"));
  }

  /** MATLAB's {@code [1 2 3; 4 5 6]}. Without the brackets, it could be decimal commas. */
  private boolean isRowsOfWords(Value value) {
    return shape.depth == 1
        && !value.items().isEmpty()
        && value.items().stream()
            .allMatch(row -> row instanceof Value.Items r && r.values().size() == shape.length);
  }

  private static boolean isOneRow(Value value) {
    return value.items().stream().noneMatch(item -> item instanceof Value.Items);
  }

  /** A gap may end a short matrix, which must not borrow rows from the next one. */
  private Value matrixFrom(Value firstRow) throws IOException {
    var rows = new ArrayList<>(List.of(firstRow));
    var spacings = new HashSet<Long>();
    long firstLine = line;
    int entries = 0;
    while (rows.size() < shape.rows) {
      long previous = line;
      String record = nextRecord();
      if (record == null) {
        break;
      }
      spacings.add(line - previous);
      Refusals.checkEntry(record.length());
      Value row = TextParser.parse(record);
      entries += row.items().size();
      Limits.checkValues(entries);
      rows.add(row);
    }
    boolean ambiguous = spacings.size() > 1 && nextRecord() != null;
    line = firstLine;
    if (ambiguous) {
      throw new IllegalArgumentException(
          "a gap splits the matrix's " + shape.rows + " rows: add the missing one, or close it");
    }
    return Value.of(rows);
  }
}
