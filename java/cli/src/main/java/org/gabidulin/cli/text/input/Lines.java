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
import java.util.stream.Collectors;
import org.gabidulin.algebra.notation.Refusals;
import org.gabidulin.cli.text.input.Records.Text;
import org.gabidulin.settings.values.Errors;
import org.gabidulin.settings.values.Fields;
import org.gabidulin.settings.values.Limits;
import org.gabidulin.settings.values.TextParser;
import org.gabidulin.settings.values.Value;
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
  public record Shape(String name, String otherName, int depth, int length, int rows) {
    /** Returns whether a line holds one list of elements, as a table's row does. */
    boolean isFlat() {
      return depth == 1 || rows > 0;
    }
  }

  /** The field that holds the modulus which the input's own title states, if it does. */
  public static final String STATED_MODULUS = "the input's modulus";

  private final Splitter splitter;
  private final Records records;
  private final Legend legend;
  private final Shape shape;
  private final Consumer<String> notes;
  private final Deque<Value> waiting = new ArrayDeque<>();
  private final BareRows bareRows = new BareRows();
  private final Fields flags;
  private final Preamble preamble;
  private Fields stated = Fields.NONE;
  private @Nullable Envelope envelope;
  private @Nullable Columns columns;
  private boolean begun;
  private boolean polynomials;
  private long line = 1;

  /** Begins to read; {@code notes} is told of each line that is skipped as a header. */
  public Lines(InputStream in, Shape shape, Consumer<String> notes) throws IOException {
    this(in, shape, Fields.NONE, notes);
  }

  /** The same, under the flags that name generators, and {@code header} if the user has said. */
  public Lines(InputStream in, Shape shape, Fields flags, Consumer<String> notes)
      throws IOException {
    this.flags = flags;
    this.preamble =
        new Preamble(
            shape,
            flags.only(List.of("generator", "subfieldGenerator")).values().values().stream()
                .map(Value::text)
                .collect(Collectors.toSet()));
    this.splitter = new Splitter(in, shape.depth);
    this.records = new Records(splitter);
    this.legend = new Legend(shape);
    this.shape = shape;
    this.notes = notes;
    splitter.keepHashLines(true);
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

  /**
   * Returns a refusal of the last word with its line, and with what may have cut the word short.
   */
  public IllegalArgumentException located(IllegalArgumentException refusal) {
    boolean cut =
        bareRows.wasEdged() && String.valueOf(refusal.getMessage()).contains("entries, but");
    String hint = cut ? "; a cell at one end is empty, and a missing position is written ?" : "";
    return new IllegalArgumentException(
        "line " + line + ": " + refusal.getMessage() + hint, refusal);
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
      Text record = begun ? nextRow() : firstRow();
      if (record == null) {
        return null;
      } else if (record.text().startsWith("{") && (columns == null || columns.isPlain())) {
        begin(shape.length == 0 ? Integer.MAX_VALUE : shape.length);
        return fieldsOf(JsonObjects.parse(record.text()));
      }
      stated = legend.of(record.text());
      Value value = valueOf(record);
      if (!begun) {
        begin((value.depth() > 1 ? value.items().get(0) : value).items().size());
      }
      enqueue(value, record.text());
    }
    boolean plain = columns == null ? !bareRows.needsEveryRow(shape.length) : columns.isPlain();
    envelope = plain ? Envelope.NONE : null;
    return stated.with(shape.name, waiting.remove());
  }

  private Value valueOf(Text record) {
    if (columns != null) {
      return columns.word(record);
    }
    Value value = TextParser.parse(record.text());
    if (shape.depth == 1) {
      bareRows.check(record, value);
    }
    return value;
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

  private @Nullable Text nextRecord() throws IOException {
    Text record;
    try {
      do {
        record = records.next();
      } while (record != null && (isSeparators(record.text()) || legend.takes(record.text())));
    } finally {
      line = splitter.line();
    }
    if (record == null) {
      return null;
    }
    line = record.line();
    return record.with(legend.spelledOut(record.text()));
  }

  /** Passes over comments, and over the header where it comes again. */
  private @Nullable Text nextRow() throws IOException {
    for (Text record = nextRecord(); record != null; record = nextRecord()) {
      if (record.isComment()
          ? columns != null && columns.isRow(record)
          : columns == null || !columns.isRepeatedBy(record)) {
        return record;
      }
    }
    return null;
  }

  /** Passes over all that stands above the first word. */
  private @Nullable Text firstRow() throws IOException {
    for (Text record = nextRecord(); record != null; record = nextRecord()) {
      if (record.text().startsWith("{")) {
        return record;
      } else if (preamble.takes(record)) {
        continue;
      }
      columns = preamble.columnsOver(record);
      if (columns != null || !isHeaderOfNumbers(record)) {
        return record;
      }
      preamble.takeAsHeader(record);
    }
    Text title = preamble.first().orElse(null);
    if (title != null) {
      line = title.line();
      throw new IllegalArgumentException(
          Errors.quote(title.text()) + " is not a word, and no word follows it");
    }
    notes.accept("the input holds no word");
    return null;
  }

  /** Numbers head the columns if the user says so, or if they count up beside a corner. */
  private boolean isHeaderOfNumbers(Text record) throws IOException {
    String text = record.text();
    if (flags.has("header")
        || !shape.isFlat()
        || text.length() > Preamble.LONGEST
        || !text.matches("(?s).*0\"?[,;\t] ?\"?1\\b.*|\\D.*")) {
      return flags.flag("header");
    }
    char delimiter = Row.delimiter(text);
    List<String> cells = Headers.cells(record.row(delimiter), delimiter);
    boolean corner =
        cells.size() > 2
            && Headers.namesLabels(cells.get(0))
            && Headers.countUp(cells.subList(1, cells.size()));
    if (delimiter == ' ' || (!corner && (shape.rows > 0 || !Headers.countUp(cells, 0)))) {
      return false;
    }
    Text next = nextRecord();
    line = record.line();
    if (next == null) {
      return false;
    }
    records.putBack(next);
    Headers.refuseColumnNumbers(cells, delimiter);
    return corner && next.row(delimiter).charAt(0) != delimiter;
  }

  private static boolean isSeparators(String record) {
    return record.chars().allMatch(c -> ",;|\" \t".indexOf(c) >= 0);
  }

  /** Takes the entries of the first word, which no skipped line may seem to hold too. */
  private void begin(int width) {
    if (begun) {
      return;
    }
    begun = true;
    Text doubtful = columns == null ? preamble.doubtful(width).orElse(null) : null;
    if (doubtful != null) {
      line = doubtful.line();
      throw new IllegalArgumentException(
          Errors.quote(doubtful.text())
              + " is either a title or a word with other text in it: put a # before a title, or name the columns in a header such as name,r1,r2");
    }
    preamble.report(notes);
    splitter.keepHashLines(false);
    if (columns != null && !columns.isPlain()) {
      splitter.beginTable();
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
      Text record = nextRow();
      if (record == null) {
        break;
      }
      spacings.add(line - previous);
      Refusals.checkEntry(record.text().length());
      Value row = valueOf(record);
      entries += row.items().size();
      Limits.checkValues(entries);
      rows.add(row);
    }
    boolean ambiguous = spacings.size() > 1 && nextRow() != null;
    line = firstLine;
    if (ambiguous) {
      throw new IllegalArgumentException(
          "a gap splits the matrix's " + shape.rows + " rows: add the missing one, or close it");
    }
    return Value.of(rows);
  }
}
