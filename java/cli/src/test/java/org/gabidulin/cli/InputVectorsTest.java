package org.gabidulin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Inputs as other systems print them, each with its output, its refusal or its note. */
@Tag("slow")
@Tag("vectors")
class InputVectorsTest {
  static List<String> cases() throws IOException {
    return Vectors.of("inputs").lines();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void anInputIsReadRefusedOrRemarkedOn(String json) throws IOException {
    Map<String, String> given = fields(json);
    byte[] input =
        given.containsKey("inputHex")
            ? HexFormat.of().parseHex(given.get("inputHex"))
            : given.get("input").getBytes(UTF_8);
    String[] commands = given.get("args").split(" \\| ", -1);
    Run run = Run.of(input, commands[0]);
    for (int i = 1; i < commands.length; i++) {
      run = Run.of(run.succeeds(), commands[i]);
    }
    if (given.containsKey("output")) {
      assertEquals(given.get("output"), run.succeeds());
    } else if (given.containsKey("note")) {
      assertTrue(run.err().contains(given.get("note")), run.err());
    } else {
      assertEquals(Integer.parseInt(given.get("status")), run.status(), run.err());
      assertFalse(run.err().isBlank() || run.err().contains("internal error"), run.err());
    }
  }

  /** The reader under test strips its strings, and here their spaces matter. */
  private static Map<String, String> fields(String json) throws IOException {
    var fields = new HashMap<String, String>();
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      parser.nextToken();
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        parser.nextToken();
        fields.put(name, parser.getText());
      }
    }
    return fields;
  }
}
