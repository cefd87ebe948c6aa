package org.gabidulin.cli.handlers;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cli.text.output.Format;
import org.gabidulin.cli.text.output.Json;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.batch.FamilyCoder;
import org.gabidulin.codes.internal.Lists;
import org.gabidulin.codes.internal.Shape;
import org.gabidulin.settings.values.Fields;

/** Encodes or decodes any family's lines in batches, through a {@link FamilyCoder}. */
public final class FamilyHandler implements Handler {
  private static final int BATCH_BYTES = 1 << 20;
  private static final int MOST_WORDS = 4096;

  /**
   * What a line is read for.
   *
   * @param reader reads a line's message or word
   * @param refuser throws for one that does not have the code's shape, and names the cause
   */
  public record Input<T>(Function<Fields, List<T>> reader, Consumer<List<T>> refuser) {
    List<T> read(Fields line, Predicate<List<T>> fits) {
      List<T> item = reader.apply(line);
      if (!fits.test(item)) {
        refuser.accept(item);
      }
      return item;
    }
  }

  private final FamilyCoder coder;
  private final FiniteField field;
  private final Input<?> input;
  private final boolean decodes;
  private final Scratch items = new Scratch();
  private final Scratch outputs = new Scratch();
  private final Scratch codewords = new Scratch();
  private final Scratch ranks = new Scratch();
  private final List<List<?>> waiting = new ArrayList<>();

  /** The entries of the outermost list of each item that waits. */
  private int length;

  private FamilyHandler(FamilyCoder coder, Input<?> input, boolean decodes) {
    this.coder = coder;
    this.field = coder.field();
    this.input = input;
    this.decodes = decodes;
  }

  /** Returns the handler of {@code encode}, which closes the coder. */
  public static Handler encoding(FamilyCoder coder, Input<?> messages) {
    return new FamilyHandler(coder, messages, false);
  }

  /** Returns the handler of {@code decode}, which closes the coder. */
  public static Handler decoding(FamilyCoder coder, Input<?> words) {
    return new FamilyHandler(coder, words, true);
  }

  @Override
  public FiniteField field() {
    return field;
  }

  @Override
  public void handle(Fields line, Results results) {
    List<?> item = input.read(line, this::fits);
    int needed = Math.max(1, item.size());
    if (needed != length) {
      flush(results);
      // A length that cannot be served is this line's fault.
      itemBytes(needed);
      length = needed;
    }
    waiting.add(item);
    if (waiting.size() == MOST_WORDS || waiting.size() * itemBytes(length) >= BATCH_BYTES) {
      flush(results);
    }
  }

  /** A list decoder's messages lie in a subfield, which only the code itself checks by line. */
  private boolean fits(List<?> item) {
    List<Integer> shape = decodes ? coder.wordShape() : coder.messageShape();
    if (item.size() != shape.get(0) && !(decodes && coder.isSubspaceCode())) {
      return false;
    }
    return shape.size() == 1
        ? !coder.isListDecoder()
        : item.stream().allMatch(entry -> ((List<?>) entry).size() == shape.get(1));
  }

  private int itemBytes(int entries) {
    return decodes ? coder.wordBytes(entries) : coder.messageBytes();
  }

  @Override
  public void flush(Results results) {
    int count = waiting.size();
    if (count == 0) {
      return;
    }
    ByteBuffer batch = items.of(count * itemBytes(length));
    Shape shape = shape(decodes ? coder.wordShape() : coder.messageShape()).withLength(length);
    for (int i = 0; i < count; i++) {
      shape.put(waiting.get(i), batch, i);
    }
    waiting.clear();
    if (decodes) {
      decode(batch, count, results);
    } else {
      ByteBuffer words = encoded(batch, count);
      for (int i = 0; i < count; i++) {
        results.codeword(shape(coder.wordShape()).get(words, i));
      }
    }
  }

  private Shape shape(List<Integer> sizes) {
    return new Shape(field, sizes);
  }

  private ByteBuffer encoded(ByteBuffer messages, int count) {
    ByteBuffer words = codewords.of(count * coder.wordBytes());
    coder.encode(messages, words);
    return words;
  }

  private void decode(ByteBuffer batch, int count, Results results) {
    ByteBuffer messages = outputs.of(count * coder.listSize() * coder.messageBytes());
    ByteBuffer found = ranks.of(count);
    coder.decode(length, batch, messages, found);
    Shape message = shape(coder.messageShape());
    boolean showsCodewords = results.format() == Format.JSON && !coder.isListDecoder();
    ByteBuffer words = showsCodewords ? encoded(messages, count) : null;
    Engine engine = coder.engine(length, count);
    for (int i = 0; i < count; i++) {
      int rank = BatchDecoder.rank(found.get(i));
      int first = i * coder.listSize();
      if (coder.isListDecoder()) {
        printList(Lists.of(Math.max(0, rank), j -> message.get(messages, first + j)), results);
      } else if (rank < 0) {
        results.undecodable();
      } else {
        List<?> codeword = words == null ? List.of() : shape(coder.wordShape()).get(words, i);
        results.decoded(message.get(messages, i), codeword, rank, engine);
      }
    }
  }

  /** Prints the answer of a list decoder. */
  public static void printList(List<? extends List<?>> list, Results results) {
    Json json = Json.of("list", list.stream().map(u -> Json.of("message", u)).toList());
    if (!list.isEmpty()) {
      results.print(json, list);
    } else if (results.format() == Format.JSON) {
      results.fail();
      results.print(json.and("status", "undecodable"), list);
    } else {
      results.undecodable();
    }
  }

  @Override
  public void close() {
    coder.close();
  }
}
