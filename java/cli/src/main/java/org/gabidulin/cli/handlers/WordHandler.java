package org.gabidulin.cli.handlers;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.cli.text.output.PackedResults;
import org.gabidulin.cli.text.output.Results;
import org.gabidulin.codes.batch.BatchErrors;
import org.gabidulin.codes.batch.BatchRanks;
import org.gabidulin.codes.batch.BatchSyndromes;
import org.gabidulin.codes.batch.Packing;
import org.gabidulin.codes.gabidulin.GabidulinCode;

/** Answers batches of words, knowing no more of their code than its field and its length. */
public final class WordHandler extends BatchHandler {
  private static final int MOST_ENTRIES = 1024;

  private final BiConsumer<ByteBuffer, Results> action;
  private final Runnable closer;

  private WordHandler(
      FiniteField field,
      int n,
      String name,
      BiConsumer<ByteBuffer, Results> action,
      Runnable closer) {
    super(field, name, checked(n), n, 1);
    this.action = action;
    this.closer = closer;
  }

  /** Returns the handler of {@code damage}. */
  public static Handler damage(FiniteField field, int n, int rank, RandomGenerator random) {
    BatchErrors errors = BatchErrors.of(field, n);
    return new WordHandler(
        field,
        n,
        "codeword",
        (words, results) -> {
          errors.add(words, rank, random);
          new PackedResults(results, field).words("received", words, n);
        },
        () -> {});
  }

  /** Returns the handler of {@code rank}. */
  public static Handler ranks(FiniteField field, int n) {
    BatchRanks ranks = BatchRanks.of(field, n);
    return new WordHandler(
        field,
        n,
        "received",
        (words, results) -> new PackedResults(results, field).ranks(ranks.ranks(words)),
        () -> {});
  }

  /** Returns the handler of {@code syndrome} for a plain code. */
  public static Handler syndromes(GabidulinCode code) {
    BatchSyndromes coder = BatchSyndromes.open(code);
    var room = new Scratch();
    return new WordHandler(
        code.field(),
        code.n(),
        "received",
        (words, results) -> {
          ByteBuffer syndromes = room.of(words.limit() / coder.wordBytes() * coder.syndromeBytes());
          coder.syndromes(words, syndromes);
          new PackedResults(results, code.field())
              .words("syndrome", syndromes, code.n() - code.k());
        },
        coder::close);
  }

  /** Returns a handler that takes an action on each received word. */
  static Handler oneByOne(FiniteField field, int n, BiConsumer<List<Element>, Results> action) {
    return new WordHandler(
        field,
        n,
        "received",
        (words, results) ->
            Packing.unpack(field, words, n).forEach(word -> action.accept(word, results)),
        () -> {});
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
    action.accept(batch, results);
  }

  @Override
  public void close() {
    closer.run();
  }
}
