package org.gabidulin.cli.output;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Basis;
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

  /** Prints to a stream, through a buffer. */
  public Results(OutputStream stream, Format format) {
    this(new Output(stream), format, null, null);
  }

  private Results(Output output, Format format, @Nullable FiniteField field, @Nullable Basis basis) {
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
    if (basis != null && format == Format.TEXT) {
      matrix(basis, word).forEach(this::line);
      line("");
    } else {
      Object shown = shaped(word);
      print(Json.of(name, shown), shown);
    }
  }

  /** Prints the answer to a word that was decoded. An unknown error rank is left out. */
  public void decoded(List<?> message, List<?> codeword, @Nullable Integer errorRank, Object engine) {
    print(
        Json.of("status", "decoded")
            .and("message", message)
            .and("codeword", shaped(codeword))
            .and("errorRank", errorRank)
            .and("engine", engine),
        message);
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
      Json.write(json, output::write);
      output.write("\n");
    } else {
      line(text);
    }
  }

  /** Prints a line: a string as it is, and a list or a list of lists in the format's notation. */
  public void line(Object value) {
    write(value, format == Format.TEXT);
    output.write("\n");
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
      output.write(polynomial(element, field));
    } else {
      output.write(value.toString());
    }
  }

  /** Both systems read a polynomial in {@code a}, the generator of a field with our modulus. */
  private static String polynomial(Element element, FiniteField field) {
    var terms = new StringJoiner(" + ").setEmptyValue("0");
    for (int i = field.primeDegree() - 1; i >= 0; i--) {
      int digit = element.digit(i);
      String power = i == 1 ? "a" : "a^" + i;
      if (digit != 0) {
        terms.add(i == 0 ? String.valueOf(digit) : digit == 1 ? power : digit + "*" + power);
      }
    }
    return terms.toString();
  }

  private Object shaped(List<?> word) {
    return basis == null ? word : matrix(basis, word);
  }

  /** In text, a matrix over a prime field has plain digits for entries. */
  private List<List<Object>> matrix(Basis basis, List<?> word) {
    boolean digits = format == Format.TEXT && field != null && field.primeDegree() == field.degree();
    List<List<Element>> columns = word.stream().map(a -> basis.coordinates((Element) a)).toList();
    var rows = new ArrayList<List<Object>>();
    for (int i : IntStream.range(0, basis.elements().size()).toArray()) {
      rows.add(
          columns.stream().<Object>map(c -> digits ? c.get(i).toBigInteger() : c.get(i)).toList());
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
