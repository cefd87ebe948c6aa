package org.gabidulin.sim;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.batch.BatchOptions;
import org.gabidulin.codes.erasure.ErasureDecoder;
import org.gabidulin.codes.erasure.Erasures;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.subspace.KkCode;
import org.gabidulin.codes.subspace.OperatorChannel;
import org.gabidulin.codes.twisted.TwistedCode;

/**
 * Sends random messages, with errors that are uniform among those of exactly each rank. With
 * erasures, that is the rank of what they leave. All sets of missing positions give the same
 * chances, so the last ones go missing: the code is punctured, and its own decoder serves.
 */
public final class WordExperiment implements Experiment {
  /** Words that are decoded one by one are slow, and small blocks share them out evenly. */
  private static final int SLOW_BLOCK = 16;

  /** Sends a message through the channel and the decoder. */
  private interface Link<M> {
    Object send(List<M> message, int rank, SplittableRandom random);
  }

  private record Runner(int blockSize, Supplier<Trials> opener) {}

  private final String description;
  private final int mostDamage;
  private final Runner runner;
  private final IntFunction<Map<Fate, Double>> chances;

  private WordExperiment(
      String description, int mostDamage, Runner runner, IntFunction<Map<Fate, Double>> chances) {
    this.description = description;
    this.mostDamage = mostDamage;
    this.runner = runner;
    this.chances = chances;
  }

  /**
   * Returns the experiment on a plain code with some missing positions, on a batch engine.
   *
   * @throws IllegalArgumentException if more than n − k are missing
   */
  public static Experiment plain(GabidulinCode code, int missing, BatchOptions options) {
    GabidulinCode left = punctured(code, missing, code.n() - code.k());
    var runner = new Runner(BatchTrials.BLOCK, () -> new BatchTrials(left, options));
    return ofWords(describe("gabidulin", code, missing), left, 0, runner);
  }

  /**
   * Returns the experiment on a plain code, where the receiver also knows some of the error's
   * values.
   *
   * @throws IllegalArgumentException if the erasures of both kinds are more than n − k
   */
  public static Experiment withKnownValues(GabidulinCode code, int missing, int known) {
    GabidulinCode left = punctured(code, missing, code.n() - code.k());
    requireErasures("known values", known, left.n() - left.k());
    FiniteField field = code.field();
    ErasureDecoder<Element> decoder = ErasureDecoder.of(left);
    Link<Element> link =
        (message, rank, random) -> {
          var error = KnownValueError.random(field, left.n(), known, rank, random);
          return decoder.decode(
              Matrices.add(field, left.encode(message), error.word()),
              new Erasures<>(List.of(), error.knownValues(), List.of()));
        };
    String description = describe("gabidulin", code, missing) + " knownValues=" + known;
    return ofWords(description, left, known, oneByOne(code, link));
  }

  /**
   * Returns the experiment on a twisted code with some missing positions.
   *
   * @throws IllegalArgumentException unless fewer than n − k are missing
   */
  public static Experiment twisted(TwistedCode code, int missing) {
    GabidulinCode base = code.base();
    GabidulinCode points = punctured(base, missing, base.n() - base.k() - 1);
    TwistedCode left = TwistedCode.of(points, code.eta(), code.twist());

    String twist = " eta=%s twist=%s".formatted(code.eta(), code.twist());
    return ofWords(
        describe("twisted", base, missing) + twist, points, 0, oneByOne(base, link(left, left)));
  }

  /**
   * Returns the experiment on a KK code that loses some dimensions. The rank is those added.
   *
   * @throws IllegalArgumentException if more than n are lost
   */
  public static Experiment kk(KkCode code, int lost) {
    GabidulinCode base = code.base();
    FiniteField field = base.field();
    requireErasures("erasures", lost, base.n());
    Link<Element> link =
        (message, rank, random) ->
            code.decode(OperatorChannel.transmit(field, code.encode(message), lost, rank, random));
    var formula = new Formula(field, base.n(), base.k());
    return new WordExperiment(
        describe("kk", base, lost),
        field.degree(),
        oneByOne(base, link),
        rank -> formula.subspace(lost, rank));
  }

  /**
   * Returns the experiment on a code of any family, for which no formula is known.
   *
   * @param family the family's name
   * @param parameters text that tells the code from all others of its family
   */
  public static <M, W> Experiment of(
      Code<M, W> code, Decoder<W, ?> decoder, String family, String parameters) {
    int most = Math.max(Math.min(code.n(), code.field().degree()), code.radius() + 1);
    return new WordExperiment(
        "%s n=%s k=%s code=#%s".formatted(family, code.n(), code.k(), checksum(parameters)),
        most,
        oneByOne(code, link(code, decoder)),
        rank -> Map.of());
  }

  private static <M, W> Link<M> link(Code<M, W> code, Decoder<W, ?> decoder) {
    return (message, rank, random) ->
        decoder.decode(code.damage(code.encode(message), rank, random));
  }

  private static String checksum(String text) {
    var sum = new CRC32();
    sum.update(text.getBytes(UTF_8));
    return Long.toHexString(sum.getValue());
  }

  private static Experiment ofWords(
      String description, GabidulinCode left, int known, Runner runner) {
    var formula = new Formula(left.field(), left.n(), left.k());
    int mostRank = Math.min(left.n(), left.field().degree() - known);
    return new WordExperiment(description, mostRank, runner, rank -> formula.word(known, 0, rank));
  }

  private static <M> Runner oneByOne(Code<M, ?> code, Link<M> link) {
    Trials trials =
        (scheme, rank, count, random) ->
            Counts.tally(
                count,
                () -> {
                  List<M> message = code.randomMessage(random);
                  return Fate.of(message, link.send(message, rank, random));
                });
    return new Runner(SLOW_BLOCK, () -> trials);
  }

  private static GabidulinCode punctured(GabidulinCode code, int missing, int most) {
    requireErasures("erasures", missing, most);
    return code.punctured(IntStream.range(code.n() - missing, code.n()).boxed().toList());
  }

  private static void requireErasures(String name, int count, int most) {
    if (count < 0 || count > most) {
      throw new IllegalArgumentException(
          "the %s must be from 0 to %s for this code, but are %s".formatted(name, most, count));
    }
  }

  private static String describe(String family, GabidulinCode code, int erasures) {
    FiniteField field = code.field();

    boolean usual = code.points().equals(GabidulinCode.of(field, code.n(), code.k()).points());
    return "%s q=%s m=%s n=%s k=%s modulus=%s"
            .formatted(family, field.q(), field.degree(), code.n(), code.k(), field.modulus())
        + (usual ? "" : " points=#" + checksum(code.points().toString()))
        + (code.s() == 1 ? "" : " s=" + code.s())
        + (code.isSystematic() ? " systematic" : "")
        + (erasures == 0 ? "" : " erasures=" + erasures);
  }

  @Override
  public Subject subject() {
    return Subject.WORDS;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public int mostDamage() {
    return mostDamage;
  }

  @Override
  public int blockSize() {
    return runner.blockSize;
  }

  @Override
  public Trials open() {
    return runner.opener.get();
  }

  @Override
  public Map<Fate, Double> chances(int damage) {
    return chances.apply(damage);
  }
}
