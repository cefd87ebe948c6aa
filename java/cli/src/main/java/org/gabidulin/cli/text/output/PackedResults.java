package org.gabidulin.cli.text.output;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.notation.PackedIntegers;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.internal.PackedWords;

/**
 * Prints whole batches, byte for byte as {@link Results} would print each word. Binary fields in
 * text and JSON go straight from the packed form, with nothing allocated for a word.
 */
public final class PackedResults {
  private static final byte[] DECODED = ascii("{\"status\":\"decoded\",\"message\":");
  private static final byte[] CODEWORD = ascii(",\"codeword\":");
  private static final byte[] OBJECT_END = ascii("}\n");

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
        array(words, i, n);
        output.write(OBJECT_END);
      } else {
        line(words, i, n);
      }
    }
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
        array(messages, i, k);
        output.write(CODEWORD);
        array(codewords, i, n);
        output.write(endings[rank]);
      } else {
        line(messages, i, k);
      }
    }
  }

  private List<Element> unpack(ByteBuffer items, int index, int entries) {
    return PackedWords.unpack(field, items, index * entries * size, entries);
  }

  private void line(ByteBuffer items, int index, int entries) {
    output.reserve(entries * (2 * size + 3));
    byte[] out = output.bytes;
    int at = output.length;
    for (int i = index * entries; i < (index + 1) * entries; i++) {
      at = integers.format(items, i * size, out, at);
      out[at++] = ' ';
    }
    out[at - 1] = '\n';
    output.length = at;
  }

  private void array(ByteBuffer items, int index, int entries) {
    output.reserve(entries * (2 * size + 5) + 1);
    byte[] out = output.bytes;
    int at = output.length;
    out[at++] = '[';
    for (int i = index * entries; i < (index + 1) * entries; i++) {
      out[at++] = '"';
      at = integers.format(items, i * size, out, at);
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
