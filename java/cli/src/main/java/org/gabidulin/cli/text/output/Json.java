package org.gabidulin.cli.text.output;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object to print, with its fields in order. Booleans and numbers print bare, any {@link
 * Iterable} as an array, and all else, elements and big integers included, as a string.
 */
public final class Json {
  private final Map<String, Object> fields = new LinkedHashMap<>();

  private Json() {}

  /** Returns an object with one field. */
  public static Json of(String name, Object value) {
    return new Json().and(name, value);
  }

  /** Adds a field, unless its value is null. */
  public Json and(String name, @Nullable Object value) {
    if (value != null) {
      fields.put(name, value);
    }
    return this;
  }

  Json and(Json more) {
    fields.putAll(more.fields);
    return this;
  }

  /** Returns the object on one line. */
  @Override
  public String toString() {
    var text = new StringBuilder();
    write(this, text::append);
    return text.toString();
  }

  /** Writes a value piece by piece, so that a long list need never be in memory. */
  static void write(Object value, Consumer<String> out) {
    String separator = "";
    if (value instanceof Json object) {
      out.accept("{");
      for (Map.Entry<String, Object> field : object.fields.entrySet()) {
        out.accept(separator + quoted(field.getKey()) + ":");
        write(field.getValue(), out);
        separator = ",";
      }
      out.accept("}");
    } else if (value instanceof Iterable<?> items) {
      out.accept("[");
      for (Object item : items) {
        out.accept(separator);
        write(item, out);
        separator = ",";
      }
      out.accept("]");
    } else if (value instanceof Double real) {
      out.accept(Double.isFinite(real) ? real.toString() : "null");
    } else {
      boolean bare =
          value instanceof Boolean || (value instanceof Number && !(value instanceof BigInteger));
      out.accept(bare ? value.toString() : quoted(value.toString()));
    }
  }

  private static String quoted(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
