package org.gabidulin.sim;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.augmented.AugmentedCode;
import org.gabidulin.codes.batch.BatchCoder;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.BatchErasures;
import org.gabidulin.codes.batch.Packing;
import org.gabidulin.codes.batch.PairDecoder;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gabidulin.RankErrors;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.subspace.KkCode;
import org.gabidulin.codes.subspace.OperatorChannel;

/** Seeded batches in which each word has its own erasures or points, for a benchmark to time. */
public final class PairWorkload {
  /** A word, and what comes with it. */
  private record Sample(
      List<Element> points, List<Element> word, List<Integer> missing, List<Element> values) {
    static Sample of(List<Element> points, List<Element> word) {
      return new Sample(points, word, List.of(), List.of());
    }
  }

  private final FiniteField field;
  private final int count;
  private final List<List<Element>> sent = new ArrayList<>();
  private final List<Sample> samples = new ArrayList<>();

  /** The reference model makes the first few hundred words, or fewer, and the rest repeat them. */
  private PairWorkload(
      Code<Element, ?> code,
      int count,
      BiFunction<List<Element>, SplittableRandom, Sample> channel) {
    field = (FiniteField) code.field();
    this.count = count;
    int wordBytes = code.n() * field.elementBytes();
    int most = Integer.MAX_VALUE / (2 * wordBytes);
    if (count < 1 || count > most) {
      throw new IllegalArgumentException(
          "a batch of this code holds from 1 to %s words, not %s".formatted(most, count));
    }
    var random = new SplittableRandom(1);
    while (sent.size() < Math.min(count, 7 + (1 << 16) / (code.n() * wordBytes))) {
      List<Element> message = code.randomMessage(random);
      sent.add(message);
      samples.add(channel.apply(message, random));
    }
  }

  /**
   * Returns a call on words with missing positions and known values, which differ from word to
   * word.
   *
   * @param rank that of the rest of the error
   */
  public static Timed erasures(
      GabidulinCode code, PairDecoder decoder, int words, int missing, int known, int rank) {
    int checks = code.n() - code.k();
    require("the erasures", missing, checks);
    require("the known values", known, checks - missing);
    require("the rank", rank, (checks - missing - known) / 2);
    var load =
        new PairWorkload(
            code, words, (message, random) -> erased(code, message, missing, known, rank, random));
    ByteBuffer received = load.packed(Sample::word);
    BatchErasures erasures =
        BatchErasures.none()
            .withMissing(load.missing(code.n()))
            .withKnownValues(known, load.packed(Sample::values));
    return load.timed(
        decoder, rank, (messages, ranks) -> decoder.decode(received, erasures, messages, ranks));
  }

  private static Sample erased(
      GabidulinCode code,
      List<Element> message,
      int missing,
      int known,
      int rank,
      SplittableRandom random) {
    FiniteField field = code.field();
    List<Integer> lost =
        random.ints(0, code.n()).distinct().limit(missing).sorted().boxed().toList();
    var error = KnownValueError.random(field, code.n() - missing, known, rank, random);
    var entries = new ArrayList<>(error.word());
    lost.forEach(at -> entries.add(at, field.random(random)));
    return new Sample(
        List.of(), Matrices.add(field, code.encode(message), entries), lost, error.knownValues());
  }

  /** Returns a call on words that each have random points. */
  public static Timed ownPoints(GabidulinCode code, PairDecoder decoder, int words, int rank) {
    require("the rank", rank, code.radius());
    ReferenceModel<Element> model = Models.of(code);
    return new PairWorkload(
            code,
            words,
            (message, random) -> {
              List<Element> points = RankErrors.random(code.field(), code.n(), code.n(), random);
              var own = new ReferenceModel<>(model.ring(), points, code.k(), false);
              return Sample.of(
                  points, code.damage(own.codeword(model.polynomial(message)), rank, random));
            })
        .onPairs(decoder, rank);
  }

  /** Returns a call on subspaces that have lost some dimensions and gained some. */
  public static Timed subspaces(KkCode code, PairDecoder decoder, int words, int lost, int added) {
    require("the dimensions lost", lost, code.radius());
    require("the dimensions added", added, code.radius() - lost);
    return new PairWorkload(
            code,
            words,
            (message, random) -> {
              List<List<Element>> pairs =
                  OperatorChannel.transmit(code.field(), code.encode(message), lost, added, random);
              return Sample.of(
                  pairs.stream().map(pair -> pair.get(0)).toList(),
                  pairs.stream().map(pair -> pair.get(1)).toList());
            })
        .onPairs(decoder, added);
  }

  /** Returns a call on augmented words, whose tails show enough of their errors. */
  public static Timed augmented(AugmentedCode code, BatchDecoder decoder, int words, int rank) {
    require("the rank", rank, code.reach());
    var load =
        new PairWorkload(
            code,
            words,
            (message, random) -> {
              List<Element> word;
              do {
                word = code.damage(code.encode(message), rank, random);
              } while (!code.decode(word).equals(new DecodeResult.Decoded<>(message, rank)));
              return Sample.of(List.of(), word);
            });
    ByteBuffer received = load.packed(Sample::word);
    return load.timed(
        decoder, rank, (messages, ranks) -> decoder.decode(received, messages, ranks));
  }

  /** Requires an amount of damage that still decodes. */
  static void require(String name, int amount, int most) {
    if (amount < 0 || amount > most) {
      throw new IllegalArgumentException(
          "%s must be from 0 to %s for the words to decode, not %s".formatted(name, most, amount));
    }
  }

  private ByteBuffer packed(Function<Sample, List<Element>> part) {
    return repeated(Packing.pack(field, samples.stream().map(part).toList()));
  }

  private ByteBuffer missing(int n) {
    int size = (n + 7) / 8;
    byte[] bits = new byte[samples.size() * size];
    for (int i = 0; i < samples.size(); i++) {
      for (int at : samples.get(i).missing) {
        bits[i * size + at / 8] |= (byte) (1 << (at % 8));
      }
    }
    return repeated(ByteBuffer.wrap(bits));
  }

  private ByteBuffer repeated(ByteBuffer distinct) {
    ByteBuffer all = ByteBuffer.allocateDirect(distinct.limit() / samples.size() * count);
    Workload.repeat(all.put(0, distinct, 0, distinct.limit()), distinct.limit());
    return all;
  }

  private Timed onPairs(PairDecoder decoder, int rank) {
    int pairs = samples.get(0).word.size();
    ByteBuffer x = packed(Sample::points);
    ByteBuffer y = packed(Sample::word);
    return timed(
        decoder, rank, (messages, ranks) -> decoder.decodePairs(pairs, x, y, messages, ranks));
  }

  private Timed timed(BatchCoder coder, int rank, BiConsumer<ByteBuffer, ByteBuffer> call) {
    return Timed.of(coder, repeated(Packing.pack(field, sent)), rank, call);
  }
}
