package org.gabidulin.cli.text.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object to print, with its fields in order. Booleans and numbers print bare, any {@link
 * Iterable} as an array, and all else, elements and big integers included, as a string.
 */
public final class Json {
  /** Holds the factory apart, so that a run that prints text does not load it. */
  private static final class Jackson {
    static final JsonFactory FACTORY =
        JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET, StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
            .build();
  }

  /** A missing entry: {@code null} in JSON, and {@code ?} in text. */
  public static final Object MISSING = '?';

  private final Map<String, Object> fields = new LinkedHashMap<>();

  /** Makes an object with no fields. */
  public Json() {}

  /** Returns an object with one field. */
  public static Json of(String name, Object value) {
    return new Json().and(name, value);
  }

  /** Returns an object with a map's fields, in its order. */
  public static Json of(Map<String, Object> fields) {
    var json = new Json();
    fields.forEach(json::and);
    return json;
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
    var bytes = new ByteArrayOutputStream();
    write(this, bytes);
    return bytes.toString(StandardCharsets.UTF_8);
  }

  /** Writes a value piece by piece, so that a long list need never be in memory. */
  static void write(Object value, OutputStream out) {
    try (JsonGenerator generator = Jackson.FACTORY.createGenerator(out)) {
      generate(value, generator);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void generate(Object value, JsonGenerator out) throws IOException {
    if (value instanceof Json object) {
      out.writeStartObject();
      for (Map.Entry<String, Object> field : object.fields.entrySet()) {
        out.writeFieldName(field.getKey());
        generate(field.getValue(), out);
      }
      out.writeEndObject();
    } else if (value instanceof Iterable<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        generate(item, out);
      }
      out.writeEndArray();
    } else if (value.equals(MISSING) || (value instanceof Double real && !Double.isFinite(real))) {
      out.writeNull();
    } else if (value instanceof Boolean
        || (value instanceof Number && !(value instanceof BigInteger))) {
      out.writeObject(value);
    } else {
      out.writeString(value.toString());
    }
  }
}
