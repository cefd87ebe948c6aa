package org.gabidulin.sim;

import java.nio.ByteBuffer;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import java.util.function.ToIntFunction;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.batch.BatchOptions;
import org.gabidulin.codes.batch.FamilyCoder;

/** Seeded batches of any family's words, for a benchmark to time. */
public final class FamilyWorkload {
  /** More words than this would only take long to make. The rest repeat them. */
  private static final int MOST_DISTINCT = 1031;

  private FamilyWorkload() {}

  /**
   * Returns a call on words whose errors have one rank. In odd characteristic, where there is no
   * kernel, it spares the packing and decodes word by word.
   *
   * @param reach the highest rank that can decode; past the radius, failures are counted
   * @param batch the words of a call, given the coder
   */
  public static <M, W, C extends Code<M, W> & Decoder<W, ?>> Timed of(
      C code, int rank, int reach, BatchOptions options, ToIntFunction<FamilyCoder> batch) {
    if (reach < 0) {
      throw new IllegalArgumentException("this code is not sure to decode even a clean word");
    }
    PairWorkload.require("the rank", rank, reach);
    FamilyCoder coder = FamilyCoder.open(code, options);
    int words = batch.applyAsInt(coder);
    return code.field().characteristic() == 2
        ? packed(coder, words, rank, rank > code.radius())
        : Timed.oneByOne(code, code, words, rank);
  }

  private static Timed packed(FamilyCoder coder, int words, int rank, boolean mayFail) {
    int length = coder.receivedLength(0, rank);
    int most =
        Integer.MAX_VALUE / (coder.wordBytes(length) + coder.listSize() * coder.messageBytes());
    if (words < 1 || words > most) {
      throw new IllegalArgumentException(
          "a batch of this code holds from 1 to %s words, not %s".formatted(most, words));
    }
    int distinct = Math.min(words, MOST_DISTINCT);
    var random = new SplittableRandom(1);
    ByteBuffer sent = ByteBuffer.allocateDirect(words * coder.messageBytes());
    ByteBuffer codewords = ByteBuffer.allocate(distinct * coder.wordBytes());
    ByteBuffer received = ByteBuffer.allocateDirect(words * coder.wordBytes(length));
    ByteBuffer first = sent.slice(0, distinct * coder.messageBytes());
    coder.randomMessages(first, random);
    coder.encode(first, codewords);
    coder.damage(codewords, rank, random, received);
    Workload.repeat(sent, first.limit());
    Workload.repeat(received, distinct * coder.wordBytes(length));

    ByteBuffer messages = ByteBuffer.allocateDirect(sent.limit() * coder.listSize());
    ByteBuffer ranks = ByteBuffer.allocateDirect(words);
    Runnable call = () -> coder.decode(length, received, messages, ranks);
    IntSupplier judge =
        () -> {
          long right = BatchTrials.compare(coder, sent, messages, ranks).right();
          Timed.invert(messages);
          Timed.invert(ranks);
          return (int) (words - right);
        };
    return Timed.judged(
        words, rank, coder.engine(length, words), coder.isa(words), call, judge, mayFail);
  }
}
