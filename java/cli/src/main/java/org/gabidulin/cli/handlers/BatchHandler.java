package org.gabidulin.cli.handlers;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cli.text.input.Envelope;
import org.gabidulin.cli.text.input.PackedParser;
import org.gabidulin.cli.text.input.PlainLines;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.codes.internal.Checks;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.settings.values.Fields;
import org.jspecify.annotations.Nullable;

/** Gathers consecutive words or messages into a packed batch. */
abstract class BatchHandler implements Handler {
  private static final int BATCH_BYTES = 1 << 18;
  private static final int WIDEST_LANES = 512;
  private static final int MOST_THREADS_FED = 8;

  final int entries;
  final int itemBytes;
  final int capacity;
  private final FiniteField field;
  private final String name;
  private final Scratch buffer = new Scratch();
  private byte[] items = new byte[0];
  private int count;

  /**
   * Takes the JSON field and the entries of an input item, and the length of the code's words,
   * which bounds the size of an answer.
   */
  BatchHandler(FiniteField field, String name, int entries, int n, int threads) {
    this.field = field;
    this.name = name;
    this.entries = entries;
    this.itemBytes = entries * field.elementBytes();
    int groups = Math.max(1, BATCH_BYTES / (n * field.elementBytes() * WIDEST_LANES));
    this.capacity = groups * WIDEST_LANES * Math.min(threads, MOST_THREADS_FED);
  }

  /** Answers the packed items that fill a buffer; there is at least one. */
  abstract void answer(ByteBuffer batch, Results results);

  /** Returns an item of a batch. */
  final List<Element> item(ByteBuffer batch, int index) {
    return PackedWords.unpack(field, batch, index * itemBytes, entries);
  }

  @Override
  public final FiniteField field() {
    return field;
  }

  @Override
  public void handle(Fields line, Results results) {
    List<Element> item = line.elements(name, field);
    Checks.length(name, item, entries);
    add(item, results);
  }

  /** Returns how many items await their answers. */
  final int gathered() {
    return count;
  }

  final void add(List<Element> item, Results results) {
    PackedWords.pack(field, item, ByteBuffer.wrap(room()), count * itemBytes);
    added(results);
  }

  @Override
  public @Nullable PlainLines shortCut(Envelope envelope, Results results) {
    if (field.characteristic() != 2) {
      return null;
    }
    var parser = new PackedParser(field, entries, envelope);
    return (bytes, from) -> {
      int next = parser.parse(bytes, from, room(), count * itemBytes);
      if (next != PlainLines.DECLINED) {
        added(results);
      }
      return next;
    };
  }

  /** Returns the items so far, with room for one more. */
  final byte[] room() {
    if (items.length == count * itemBytes) {
      items = Arrays.copyOf(items, Math.min(capacity, 2 * count + 1) * itemBytes);
    }
    return items;
  }

  final void added(Results results) {
    if (++count == capacity) {
      flush(results);
    }
  }

  @Override
  public final void flush(Results results) {
    int bytes = count * itemBytes;
    count = 0;
    if (bytes > 0) {
      answer(buffer.of(bytes).put(0, items, 0, bytes), results);
    }
  }
}
