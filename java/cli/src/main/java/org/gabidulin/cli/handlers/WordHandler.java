package org.gabidulin.cli.handlers;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cli.text.output.Results;

/** Answers words one by one, knowing no more of their code than its field and its length. */
public final class WordHandler extends BatchHandler {
  private static final int MOST_ENTRIES = 1024;

  private final BiConsumer<List<Element>, Results> action;

  /** Takes the JSON field of a word, and the action on each. */
  public WordHandler(
      FiniteField field, int n, String name, BiConsumer<List<Element>, Results> action) {
    super(field, name, checked(n), n, 1);
    this.action = action;
  }

  private static int checked(int n) {
    if (n < 1 || n > MOST_ENTRIES) {
      throw new IllegalArgumentException(
          "n must be from 1 to %s, but is %s".formatted(MOST_ENTRIES, n));
    }
    return n;
  }

  @Override
  void answer(ByteBuffer batch, Results results) {
    List<List<Element>> words =
        IntStream.range(0, batch.limit() / itemBytes).mapToObj(i -> item(batch, i)).toList();
    words.forEach(word -> action.accept(word, results));
  }
}
