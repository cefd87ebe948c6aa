package org.gabidulin.cli.text.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.gabidulin.algebra.field.FiniteField;
import org.jspecify.annotations.Nullable;

/**
 * A {@link PackedParser} for words with missing entries, and for JSON lines that end in known
 * values and known locations, in that order.
 */
public final class ErasedParser {
  private static final Pattern FLAT_ARRAY = Pattern.compile("\\[[^\\[\\]]*+]");

  /** What may follow the word, where # stands for a flat array. */
  private static final Pattern TOLD =
      Pattern.compile("(, ?\"knownValues\": ?#)?(, ?\"knownLocations\": ?\\[#(?:, ?#)*+])?}\\s*+");

  /** The bits of the last word's missing entries. */
  public final byte[] missing;

  /** The last word's values, and then its locations. */
  public final byte[] told;

  /** The parser of each array, and the bytes that it writes. */
  private record Part(PackedParser parser, int bytes) {}

  private final List<Part> parts = new ArrayList<>();

  private ErasedParser(FiniteField field, List<Integer> lengths, String before, String[] after) {
    missing = new byte[(lengths.get(0) + 7) / 8];
    for (int i = 0; i < after.length; i++) {
      boolean isLast = i == after.length - 1;
      var envelope = new Envelope(i == 0 ? before : after[i - 1], isLast ? after[i] : "");
      var parser = new PackedParser(field, lengths.get(i), envelope);
      parts.add(
          new Part(isLast ? parser : parser.withinLine(), lengths.get(i) * field.elementBytes()));
    }
    parts.get(0).parser.markingMissing(missing);
    told = new byte[parts.stream().skip(1).mapToInt(Part::bytes).sum()];
  }

  /**
   * Returns the parser for lines like one that had this envelope and so many values and locations,
   * or null if those stood elsewhere in it.
   */
  public static @Nullable ErasedParser of(
      FiniteField field, int n, int values, int locations, Envelope envelope) {
    var lengths = new ArrayList<>(List.of(n));
    if (values + locations == 0) {
      return new ErasedParser(field, lengths, envelope.before(), new String[] {envelope.after()});
    }
    if (values > 0) {
      lengths.add(values);
    }
    lengths.addAll(Collections.nCopies(locations, n));
    String shape = FLAT_ARRAY.matcher(envelope.after()).replaceAll("#");
    String[] after = shape.split("#", -1);
    // A field that is given twice must agree with itself, which only the general reader tests.
    boolean mayRepeat = envelope.before().contains("known") || envelope.before().contains("\\");
    return TOLD.matcher(shape).matches() && after.length == lengths.size() && !mayRepeat
        ? new ErasedParser(field, lengths, envelope.before(), after)
        : null;
  }

  /** As {@link PackedParser#parse}. */
  public int parse(byte[] in, int from, byte[] out, int index) {
    Arrays.fill(missing, (byte) 0);
    int at = parts.get(0).parser.parse(in, from, out, index);
    for (int i = 1, filled = 0; i < parts.size() && at != PlainLines.DECLINED; i++) {
      at = parts.get(i).parser.parse(in, at, told, filled);
      filled += parts.get(i).bytes;
    }
    return at;
  }
}
