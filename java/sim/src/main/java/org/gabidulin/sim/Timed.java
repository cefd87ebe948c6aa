package org.gabidulin.sim;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.IntSupplier;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.batch.BatchCoder;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.batch.InstructionSet;
import org.gabidulin.codes.gabidulin.GabidulinCode;

/**
 * A call that decodes some seeded words, whose errors have one rank, for a benchmark to time.
 *
 * @param words how many words a call decodes
 * @param errorRank the rank of each word's error
 * @param engine the engine that serves
 * @param isa its instruction set
 * @param call the call
 * @param failures how many of the words, past the radius, do not decode
 * @param check throws unless the last call's results are right, and then spoils them
 */
public record Timed(
    int words,
    int errorRank,
    Engine engine,
    InstructionSet isa,
    Runnable call,
    int failures,
    Runnable check) {
  private static final long SLICE_NANOS = 10_000_000;
  private static final int MOST_SINGLE_WORDS = 1 << 16;

  /**
   * Returns the time of a call: the median over slices of time, each long enough to hide the cost
   * of the clock. Progress is told in milliseconds.
   */
  public static double medianNanos(Runnable call, double seconds, LongConsumer progress) {
    var slices = new ArrayList<Double>();
    long calls = 1;
    for (long left = Math.max(1, (long) (seconds * 1e9)); left > 0; ) {
      long start = System.nanoTime();
      for (long i = 0; i < calls; i++) {
        call.run();
      }
      long elapsed = Math.max(1, System.nanoTime() - start);
      slices.add((double) elapsed / calls);
      calls = Math.max(1, calls * SLICE_NANOS / elapsed);
      left -= elapsed;
      progress.accept(elapsed / 1_000_000);
    }
    Collections.sort(slices);
    return slices.get(slices.size() / 2);
  }

  /** Returns one call of a batch decoder. */
  public static Timed batch(GabidulinCode code, BatchDecoder decoder, int words) {
    return batch(code, decoder, words, code.radius());
  }

  /** Returns one call of a batch decoder, on errors of some rank within the radius. */
  public static Timed batch(GabidulinCode code, BatchDecoder decoder, int words, int rank) {
    PairWorkload.require("the rank", rank, code.radius());
    var load = new Workload(code, words, rank, 1);
    ByteBuffer received = load.words();
    return of(
        decoder, load.sent(), rank, (messages, ranks) -> decoder.decode(received, messages, ranks));
  }

  /** Takes the messages that were sent, and the call that writes the messages and the ranks. */
  static Timed of(
      BatchCoder coder, ByteBuffer sent, int rank, BiConsumer<ByteBuffer, ByteBuffer> call) {
    int words = sent.limit() / coder.messageBytes();
    ByteBuffer messages = ByteBuffer.allocateDirect(sent.limit());
    ByteBuffer ranks = ByteBuffer.allocateDirect(words);
    Runnable check =
        () -> {
          Workload.verify(sent, messages, ranks, rank);
          invert(messages);
          invert(ranks);
        };
    return new Timed(
        words,
        rank,
        coder.engine(words),
        coder.isa(words),
        () -> call.accept(messages, ranks),
        0,
        check);
  }

  /**
   * Takes a judge, which counts the words that the last call got wrong and then spoils its results.
   * If words may fail, every call must fail on as many as the first.
   */
  static Timed judged(
      int words,
      int rank,
      Engine engine,
      InstructionSet isa,
      Runnable call,
      IntSupplier judge,
      boolean mayFail) {
    if (mayFail) {
      call.run();
    }
    int failures = mayFail ? judge.getAsInt() : 0;
    Runnable check =
        () -> {
          if (judge.getAsInt() != failures) {
            throw new IllegalStateException("the decoder gave a wrong result");
          }
        };
    return new Timed(words, rank, engine, isa, call, failures, check);
  }

  static void invert(ByteBuffer buffer) {
    for (int i = 0; i < buffer.limit(); i++) {
      buffer.put(i, (byte) ~buffer.get(i));
    }
  }

  /** Returns a call of any decoder for each of some words. */
  public static <M, W> Timed oneByOne(Code<M, W> code, Decoder<W, ?> decoder, int words) {
    if (code.radius() < 0) {
      throw new IllegalArgumentException("this code is not sure to decode even a clean word");
    }
    return oneByOne(code, decoder, words, code.radius());
  }

  static <M, W> Timed oneByOne(Code<M, W> code, Decoder<W, ?> decoder, int words, int rank) {
    return through(
        code,
        words,
        rank,
        (codeword, random) -> {
          List<W> received = code.damage(codeword, rank, random);
          return () -> decoder.decode(received);
        });
  }

  /** As {@link #oneByOne}; the channel damages a codeword, and returns the call that decodes it. */
  public static <M, W> Timed through(
      Code<M, W> code, int words, BiFunction<List<W>, RandomGenerator, Supplier<?>> channel) {
    return through(code, words, code.radius(), channel);
  }

  private static <M, W> Timed through(
      Code<M, W> code,
      int words,
      int rank,
      BiFunction<List<W>, RandomGenerator, Supplier<?>> channel) {
    if (words < 1 || words > MOST_SINGLE_WORDS) {
      throw new IllegalArgumentException(
          "a batch of this code holds from 1 to %s words, not %s"
              .formatted(MOST_SINGLE_WORDS, words));
    }
    var random = new SplittableRandom(1);
    List<List<M>> sent = Stream.generate(() -> code.randomMessage(random)).limit(words).toList();
    List<Supplier<?>> calls =
        sent.stream()
            .<Supplier<?>>map(message -> channel.apply(code.encode(message), random))
            .toList();
    var results = new ArrayDeque<Object>();
    Runnable call =
        () -> {
          results.clear();
          calls.forEach(decoding -> results.add(decoding.get()));
        };
    IntSupplier judge =
        () ->
            (int)
                sent.stream()
                    .filter(message -> Fate.of(message, results.remove()) != Fate.RIGHT)
                    .count();
    return judged(
        words, rank, Engine.REFERENCE, InstructionSet.PORTABLE, call, judge, rank > code.radius());
  }
}
