package org.gabidulin.cli.text.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import org.gabidulin.algebra.notation.Refusals;
import org.gabidulin.algebra.notation.Typography;
import org.gabidulin.settings.values.Errors;
import org.gabidulin.settings.values.Limits;
import org.gabidulin.settings.values.Value;
import org.jspecify.annotations.Nullable;

/** Reads a JSON object, also with comments, single quotes or a comma after the last entry. */
final class JsonObjects {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
          .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNumberLength(Limits.LINE_BYTES).build())
          .build();

  /** An object's fields, and the envelope of each array among them that has one. */
  record Parsed(String text, Map<String, Value> fields, Map<String, Span> spans) {
    @Nullable Envelope envelope(String name) {
      Span span = spans.get(name);
      if (span == null
          || text.indexOf('\n') >= 0
          || text.indexOf('\r') >= 0
          || text.indexOf(0) >= 0) {
        return null;
      }
      return new Envelope(text.substring(0, span.from), text.substring(span.to));
    }
  }

  record Span(int from, int to) {}

  private final JsonParser parser;
  private final Map<String, Span> spans = new HashMap<>();
  private int values;

  private JsonObjects(JsonParser parser) {
    this.parser = parser;
  }

  /** Reads the object that a record is. Objects within it stay unread. */
  static Parsed parse(String record) {
    try {
      return parseAsItIs(record);
    } catch (IllegalArgumentException e) {
      // Only now, since curly quotes may stand within the strings of a sound object.
      String plain = Typography.plain(record);
      if (plain.equals(record)) {
        throw e;
      }
      return parseAsItIs(plain);
    }
  }

  private static Parsed parseAsItIs(String text) {
    try (JsonParser parser = FACTORY.createParser(text.toCharArray())) {
      parser.nextToken();
      var reader = new JsonObjects(parser);
      return new Parsed(text, reader.fields(1), reader.spans);
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
      String cause =
          e.getOriginalMessage().replaceAll("(?s) \\((start marker|for \\w+ start).*", "");
      throw new IllegalArgumentException(
          "bad JSON%s: %s"
              .formatted(
                  line > 1 ? " in the object's line " + line : "", Refusals.printable(cause)),
          e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Map<String, Value> fields(int depth) throws IOException {
    var fields = new HashMap<String, Value>();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      JsonToken first = parser.nextToken();
      int from = (int) parser.currentTokenLocation().getCharOffset();
      Value value = value(first, depth);
      Value earlier = fields.put(name, value);
      if (depth == 1 && first == JsonToken.START_ARRAY) {
        var span = new Span(from, (int) parser.currentLocation().getCharOffset());
        spans.compute(name, (key, old) -> earlier == null ? span : null);
      }
      if (earlier != null && !earlier.equals(value)) {
        throw new IllegalArgumentException(
            "the field " + Errors.quote(name) + " is given twice, with different values");
      }
    }
    return fields;
  }

  private Value value(JsonToken token, int depth) throws IOException {
    Limits.checkNesting(depth);
    Limits.checkValues(++values);
    switch (token) {
      case START_OBJECT -> {
        fields(depth + 1);
        return new Value.Atom("{...}");
      }
      case START_ARRAY -> {
        var items = new ArrayList<Value>();
        for (JsonToken t = parser.nextToken(); t != JsonToken.END_ARRAY; t = parser.nextToken()) {
          items.add(value(t, depth + 1));
        }
        return Value.of(items);
      }
      default -> {
        String text = parser.getText().strip();
        boolean missing = token == JsonToken.VALUE_NULL || text.equals("?");
        return missing ? new Value.Missing() : new Value.Atom(text);
      }
    }
  }
}
