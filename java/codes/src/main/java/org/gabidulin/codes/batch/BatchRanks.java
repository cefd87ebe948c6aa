package org.gabidulin.codes.batch;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.engine.FamilyJob;
import org.gabidulin.codes.internal.engine.FamilyKernel;
import org.gabidulin.codes.internal.engine.Kernels;
import org.gabidulin.codes.internal.rank.WordRanks;
import org.jspecify.annotations.Nullable;

/**
 * Finds the ranks over GF(q) of batches of packed words, under the rules of {@link BatchCoder}. It
 * needs no code. Its engine's memory is freed once it is unreachable.
 */
public final class BatchRanks {
  /** Opening an engine takes as long as Java does for about this many pairs of entries. */
  private static final long PAIRS_BEFORE_OPENING = 1 << 22;

  /** Fewer words are quicker in Java. */
  private static final int LEAST_WORDS = 4;

  private final FiniteField field;
  private final int n;
  private final BatchOptions options;
  private final Layout layout;
  private final WordRanks metric;
  private final FamilyJob job;
  private final boolean isAutomatic;
  private @Nullable FamilyKernel kernel;
  private long pairsSoFar;

  private BatchRanks(FiniteField field, int n, BatchOptions options) {
    this.field = field;
    this.n = n;
    this.options = options;
    layout = Layout.ofWords(field, n);
    metric = new WordRanks(field);
    job = FamilyJob.ranks(n);
    if (options.timing == BatchOptions.Timing.CONSTANT) {
      throw new IllegalArgumentException("ranks are not found in constant time");
    }
    isAutomatic = options.engine == Engine.AUTO;
    if (!isAutomatic && options.engine != Engine.JAVA && options.engine != Engine.REFERENCE) {
      kernel =
          open()
              .orElseThrow(
                  () -> Kernels.cannotServe(options.kind(), "a rank could be more than 254"));
    }
  }

  /**
   * Returns the ranks of words of n entries. In characteristic 2 a native engine takes over, once
   * enough words have come to repay its opening.
   *
   * @throws IllegalArgumentException unless n is from 1 to 1,024
   */
  public static BatchRanks of(FiniteField field, int n) {
    return of(field, n, BatchOptions.defaults());
  }

  /**
   * The same, with a choice of engine and threads.
   *
   * @throws IllegalArgumentException also if the engine that was named cannot serve, or the options
   *     ask for constant time
   */
  public static BatchRanks of(FiniteField field, int n, BatchOptions options) {
    return new BatchRanks(field, n, options);
  }

  private Optional<FamilyKernel> open() {
    GabidulinCode code = GabidulinCode.of(field, Math.min(n, field.degree()), 1);
    return FamilyKernel.open(options.request(code))
        .filter(opened -> opened.route(job, Integer.MAX_VALUE).isPresent());
  }

  private synchronized @Nullable FamilyKernel kernelFor(int count) {
    if (isAutomatic && pairsSoFar < PAIRS_BEFORE_OPENING && count >= LEAST_WORDS) {
      pairsSoFar += (long) count * n * Math.min(n, field.degree());
      kernel = pairsSoFar < PAIRS_BEFORE_OPENING ? null : open().orElse(null);
    }
    return isAutomatic && count < LEAST_WORDS ? null : kernel;
  }

  /**
   * Returns the rank of each word that remains in a buffer.
   *
   * @throws IllegalArgumentException if a word is partial or has an entry outside the field
   */
  public int[] ranks(ByteBuffer words) {
    int[] ranks = new int[layout.count(words)];
    FamilyKernel serving = kernelFor(ranks.length);
    if (serving == null) {
      Splitter.Work inJava =
          (first, some) -> {
            for (int i = first; i < first + some; i++) {
              ranks[i] = metric.rank(words, i, n);
            }
          };
      options.splitter.run(ranks.length, layout.bytes(), inJava);
      return ranks;
    }
    byte[] found = new byte[ranks.length];
    options.splitter.run(
        ranks.length,
        layout.bytes(),
        (first, some) ->
            serving.run(job, words, ByteBuffer.allocate(0), ByteBuffer.wrap(found), first, some));
    for (int i = 0; i < ranks.length; i++) {
      ranks[i] = Byte.toUnsignedInt(found[i]);
    }
    return ranks;
  }
}
