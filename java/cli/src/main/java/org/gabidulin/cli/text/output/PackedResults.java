package org.gabidulin.cli.text.output;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.notation.PackedIntegers;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.engine.PairBatch;
import org.jspecify.annotations.Nullable;

/**
 * Prints whole batches, byte for byte as {@link Results} would print each word. Binary fields in
 * text and JSON go straight from the packed form, with nothing allocated for a word.
 */
public final class PackedResults {
  private static final byte[] DECODED = ascii("{\"status\":\"decoded\",\"message\":");
  private static final byte[] CODEWORD = ascii(",\"codeword\":");
  private static final byte[] RECEIVED = ascii("{\"received\":");
  private static final byte[] VALUES = ascii(",\"knownValues\":");
  private static final byte[] LOCATIONS = ascii(",\"knownLocations\":[");
  private static final byte[] NULL = ascii("null,");
  private static final byte[] COMMA = ascii(",");
  private static final byte[] OBJECT_END = ascii("}\n");
  private static final byte[] LIST_AND_OBJECT_END = ascii("]}\n");

  private final Results results;
  private final Output output;
  private final FiniteField field;
  private final PackedIntegers integers;
  private final int size;
  private final boolean json;
  private final boolean direct;

  /** Prints elements of a field through the same buffer as {@code results}. */
  public PackedResults(Results results, FiniteField field) {
    this.results = results;
    this.output = results.output;
    this.field = field;
    this.integers = new PackedIntegers(field);
    this.size = field.elementBytes();
    this.json = results.format() == Format.JSON;
    this.direct =
        field.characteristic() == 2
            && !results.printsMatrices()
            && (json || results.format() == Format.TEXT);
  }

  /** Prints words of {@code n} entries; {@code name} is their JSON field. */
  public void words(String name, ByteBuffer words, int n) {
    if (results.format() == Format.RAW) {
      output.write(words);
      return;
    }
    byte[] opening = ascii("{\"" + name + "\":");
    for (int i = 0; i < words.limit() / (n * size); i++) {
      if (!direct) {
        results.word(name, unpack(words, i, n));
      } else if (json) {
        output.write(opening);
        array(words, i, n, null);
        output.write(OBJECT_END);
      } else {
        line(words, i, n, null);
      }
    }
  }

  /**
   * Prints word i of a batch with its erasures, as {@code decode} reads them. Plain text has no
   * place for values and locations, so a word that has any is a JSON object.
   */
  public void erased(PairBatch batch, int i) {
    ByteBuffer values = batch.values();
    ByteBuffer locations = batch.locations();
    boolean told = values != null || locations != null;
    if (!direct) {
      erasedElements(batch, i, told);
    } else if (json || told) {
      output.write(RECEIVED);
      array(batch.words(), i, batch.length(), batch.missing());
      if (values != null) {
        output.write(VALUES);
        array(values, i, batch.valueCount(), null);
      }
      for (int j = 0; locations != null && j < batch.locationCount(); j++) {
        output.write(j == 0 ? LOCATIONS : COMMA);
        array(locations, i * batch.locationCount() + j, batch.length(), null);
      }
      output.write(locations == null ? OBJECT_END : LIST_AND_OBJECT_END);
    } else {
      line(batch.words(), i, batch.length(), batch.missing());
    }
  }

  private void erasedElements(PairBatch batch, int i, boolean told) {
    PairBatch.Word word = batch.word(field, List.of(), i);
    var entries = new ArrayList<Object>(word.entries());
    word.missing().forEach(at -> entries.set(at, Json.MISSING));
    Json object =
        Json.of("received", entries)
            .and("knownValues", word.values().isEmpty() ? null : word.values())
            .and("knownLocations", word.locations().isEmpty() ? null : word.locations());
    results.print(object, told ? object : entries);
  }

  private static boolean isLost(@Nullable ByteBuffer missing, int index, int entries, int i) {
    return missing != null && PackedWords.isSet(missing, index, entries, i);
  }

  /** Prints the rank of each word. */
  public void ranks(int[] ranks) {
    byte[][] lines = new byte[FiniteField.MAX_BITS + 1][];
    for (int rank : ranks) {
      if (lines[rank] == null) {
        lines[rank] = ascii(json ? "{\"rank\":" + rank + "}\n" : rank + "\n");
      }
      output.write(lines[rank]);
    }
  }

  /** Prints what a decoder gave. Only JSON reads the codewords. */
  public void decoded(ByteBuffer messages, ByteBuffer codewords, ByteBuffer ranks, Engine engine) {
    int count = ranks.limit();
    int k = messages.limit() / count / size;
    int n = codewords.limit() / count / size;
    byte[][] endings = new byte[n + 1][];
    for (int i = 0; i < count; i++) {
      int rank = BatchDecoder.rank(ranks.get(i));
      if (rank == BatchDecoder.UNDECODABLE) {
        results.undecodable();
      } else if (!direct) {
        results.decoded(unpack(messages, i, k), unpack(codewords, i, n), rank, engine);
      } else if (json) {
        if (endings[rank] == null) {
          endings[rank] = ascii(",\"errorRank\":" + rank + ",\"engine\":\"" + engine + "\"}\n");
        }
        output.write(DECODED);
        array(messages, i, k, null);
        output.write(CODEWORD);
        array(codewords, i, n, null);
        output.write(endings[rank]);
      } else {
        line(messages, i, k, null);
      }
    }
  }

  private List<Element> unpack(ByteBuffer items, int index, int entries) {
    return PackedWords.unpack(field, items, index * entries * size, entries);
  }

  private void line(ByteBuffer items, int index, int entries, @Nullable ByteBuffer missing) {
    output.reserve(entries * (2 * size + 3));
    byte[] out = output.bytes;
    int at = output.length;
    for (int i = 0; i < entries; i++) {
      if (isLost(missing, index, entries, i)) {
        out[at++] = '?';
      } else {
        at = integers.format(items, (index * entries + i) * size, out, at);
      }
      out[at++] = ' ';
    }
    out[at - 1] = '\n';
    output.length = at;
  }

  private void array(ByteBuffer items, int index, int entries, @Nullable ByteBuffer missing) {
    output.reserve(entries * (2 * size + 5) + 1);
    byte[] out = output.bytes;
    int at = output.length;
    out[at++] = '[';
    for (int i = 0; i < entries; i++) {
      if (isLost(missing, index, entries, i)) {
        System.arraycopy(NULL, 0, out, at, NULL.length);
        at += NULL.length;
        continue;
      }
      out[at++] = '"';
      at = integers.format(items, (index * entries + i) * size, out, at);
      out[at++] = '"';
      out[at++] = ',';
    }
    out[at - 1] = ']';
    output.length = at;
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
