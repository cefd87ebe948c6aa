package org.gabidulin.cli.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A fenced block of a page of the manual. */
record Example(String language, int line, List<String> lines) {
  static List<Example> of(Path page) throws IOException {
    var examples = new ArrayList<Example>();
    List<String> lines = Files.readAllLines(page);
    int opening = -1;
    for (int i = 0; i < lines.size(); i++) {
      if (!lines.get(i).startsWith("```")) {
        continue;
      }
      if (opening < 0) {
        opening = i;
      } else {
        examples.add(
            new Example(
                lines.get(opening).substring(3), opening + 1, lines.subList(opening + 1, i)));
        opening = -1;
      }
    }
    return examples;
  }

  /** Returns what the lines that end in "// prints X" promise. */
  List<String> promisedOutput() {
    String marker = "// prints ";
    return lines.stream()
        .filter(text -> text.contains(marker))
        .map(text -> text.substring(text.indexOf(marker) + marker.length()).strip())
        .toList();
  }
}
