package org.gabidulin.cli.text.output;

import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Basis;
import org.gabidulin.algebra.notation.Polynomials;
import org.gabidulin.codes.internal.PackedWords;
import org.jspecify.annotations.Nullable;

/**
 * Prints one answer a line, in the format that was asked for, and remembers whether any was a
 * failure. Entries are elements, or lists of them, or anything whose {@code toString} is its text.
 */
public final class Results {
  final Output output;
  private final Format format;
  private final @Nullable FiniteField field;
  private final @Nullable Basis basis;
  private @Nullable Json attached;

  /** Prints to a stream, through a buffer. */
  public Results(OutputStream stream, Format format) {
    this(new Output(stream), format, null, null);
  }

  private Results(
      Output output, Format format, @Nullable FiniteField field, @Nullable Basis basis) {
    this.output = output;
    this.format = format;
    this.field = field;
    this.basis = basis;
  }

  /**
   * Returns a view that knows the field, as Sage's and Magma's formats must. With a basis, it
   * prints words as matrices.
   */
  public Results over(@Nullable FiniteField field, @Nullable Basis basis) {
    return new Results(output, format, field, basis);
  }

  /** Returns the format. */
  public Format format() {
    return format;
  }

  /** Prints the answer of {@code encode}. */
  public void codeword(List<?> codeword) {
    word("codeword", codeword);
  }

  /** Prints a word, as a matrix if that was asked for; {@code name} is its JSON field. */
  public void word(String name, List<?> word) {
    if (format == Format.RAW && field != null) {
      raw(PackedWords.packed(field, word.stream().map(Element.class::cast).toList()));
    } else if (basis != null && format == Format.TEXT) {
      matrix(basis, word).forEach(this::line);
      line("");
    } else {
      Object shown = shaped(word);
      print(Json.of(name, shown), shown);
    }
  }

  /** Prints the answer of {@code rank}. */
  public void rank(int rank) {
    print(Json.of("rank", rank), rank);
  }

  /** Prints the answer to a word that was decoded. An unknown error rank is left out. */
  public void decoded(
      List<?> message, List<?> codeword, @Nullable Integer errorRank, Object engine) {
    print(decoding(message, codeword, errorRank, engine), message);
  }

  /** Returns the JSON that {@link #decoded} prints. */
  public Json decoding(
      List<?> message, List<?> codeword, @Nullable Integer errorRank, Object engine) {
    return Json.of("status", "decoded")
        .and("message", message)
        .and("codeword", shaped(codeword))
        .and("errorRank", errorRank)
        .and("engine", engine);
  }

  /** Prints the answer to a word that was not, and makes the exit status 1. */
  public void undecodable() {
    fail();
    print(Json.of("status", "undecodable"), undecodableText());
  }

  private String undecodableText() {
    return switch (format) {
      case SAGE -> "None";
      case MAGMA -> "false";
      default -> "undecodable";
    };
  }

  /** Prints an answer: the object in JSON, and in the other formats {@code text}, as a line. */
  public void print(Json json, Object text) {
    if (format == Format.JSON) {
      Json.write(attached == null ? json : json.and(attached), output);
      attached = null;
      output.write("\n");
    } else {
      line(text);
    }
  }

  /** Adds a field to the next JSON answer. */
  public void attach(String name, Object value) {
    attached = Json.of(name, value);
  }

  /** Prints some strings, elements and lists as one line that readers of the format skip. */
  public void comment(List<?> parts) {
    output.write(format == Format.MAGMA ? "// " : "# ");
    parts.forEach(part -> write(part, false));
    output.write("\n");
  }

  /** Prints an assignment for Sage or Magma. */
  public void define(String name, List<?> value) {
    output.write(name + (format == Format.MAGMA ? " := " : " = "));
    write(value, false);
    output.write(format == Format.MAGMA ? ";\n" : "\n");
  }

  /** Writes packed bytes as they are. */
  public void raw(ByteBuffer packed) {
    output.write(packed);
  }

  /** Prints a line: a string as it is, and a list or a list of lists in the format's notation. */
  public void line(Object value) {
    write(value, format == Format.TEXT);
    output.write("\n");
  }

  /** As {@link #line}, after a label. */
  public void row(String label, Object value) {
    output.write(label);
    line(value);
  }

  private void write(Object value, boolean bare) {
    if (value instanceof Iterable<?> items) {
      output.write(bare ? "" : "[");
      String separator = "";
      for (Object item : items) {
        output.write(separator);
        write(item, false);
        separator = format == Format.TEXT ? " " : ", ";
      }
      output.write(bare ? "" : "]");
    } else if (value instanceof Element element && format != Format.TEXT && field != null) {
      output.write(Polynomials.format(element.toBigInteger(), field.characteristic(), "a"));
    } else {
      output.write(value.toString());
    }
  }

  boolean printsMatrices() {
    return basis != null;
  }

  /** Returns a word as it is, or as a matrix if that was asked for. */
  public Object shaped(List<?> word) {
    return basis == null ? word : matrix(basis, word);
  }

  /** In text, a matrix over a prime field has plain digits for entries. */
  private List<List<Object>> matrix(Basis basis, List<?> word) {
    boolean digits =
        format == Format.TEXT && field != null && field.primeDegree() == field.degree();
    List<List<Element>> columns = word.stream().map(a -> basis.coordinates((Element) a)).toList();
    var rows = new ArrayList<List<Object>>();
    for (int i = 0; i < basis.elements().size(); i++) {
      var row = new ArrayList<Object>();
      for (List<Element> column : columns) {
        row.add(digits ? column.get(i).toBigInteger() : column.get(i));
      }
      rows.add(row);
    }
    return rows;
  }

  /** Makes the exit status 1. */
  public void fail() {
    output.failed = true;
  }

  /** Returns whether any answer was a failure. */
  public boolean failed() {
    return output.failed;
  }

  /** Sends on what has been printed. */
  public void flush() {
    output.flush();
  }
}
