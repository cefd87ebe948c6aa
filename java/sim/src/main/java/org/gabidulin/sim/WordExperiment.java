package org.gabidulin.sim;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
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
import org.gabidulin.codes.augmented.AugmentedCode;
import org.gabidulin.codes.batch.BatchOptions;
import org.gabidulin.codes.erasure.ErasureDecoder;
import org.gabidulin.codes.erasure.Erasures;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.interleaved.InterleavedCode;
import org.gabidulin.codes.interleaved.Shared;
import org.gabidulin.codes.list.ListDecoder;
import org.gabidulin.codes.list.ListResult;
import org.gabidulin.codes.subspace.KkCode;
import org.gabidulin.codes.subspace.MvCode;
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

  private record Runner(Subject subject, int blockSize, Supplier<Trials> opener) {}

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
    var runner = new Runner(Subject.WORDS, BatchTrials.BLOCK, () -> new BatchTrials(left, options));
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
   * Returns the experiment on an MV code that loses some dimensions. The rank is those added.
   *
   * @throws IllegalArgumentException if more than l are lost
   */
  public static Experiment mv(MvCode code, int lost) {
    FiniteField field = code.field();
    requireErasures("erasures", lost, code.l());
    Link<Element> link =
        (message, rank, random) ->
            code.decode(OperatorChannel.transmit(field, code.encode(message), lost, rank, random));
    String description =
        "mv q=%s m=%s l=%s k=%s listSize=%s modulus=%s gamma=%s"
                .formatted(
                    field.q(),
                    code.m(),
                    code.l(),
                    code.k(),
                    code.listSize(),
                    field.modulus(),
                    code.gamma())
            + (lost == 0 ? "" : " erasures=" + lost);
    return withNoFormula(
        description, code.listSize() * field.degree(), oneByOne(Subject.LISTS, code, link));
  }

  /**
   * Returns the experiment on an augmented code with some missing positions before its tail.
   *
   * @throws IllegalArgumentException if fewer than k of those positions are left
   */
  public static Experiment augmented(AugmentedCode code, int missing) {
    GabidulinCode base = code.base();
    var left = AugmentedCode.of(punctured(base, missing, base.n() - base.k()), code.n() - missing);
    return withNoFormula(
        describe("augmented", base, missing) + " tail=" + (code.n() - base.n()),
        Math.min(left.n(), code.field().degree()),
        oneByOne(left, link(left, left)));
  }

  /**
   * Returns the experiment on an interleaved code whose words all miss the same positions.
   *
   * @throws IllegalArgumentException if more than n − k are missing
   */
  public static Experiment interleaved(InterleavedCode code, int missing) {
    GabidulinCode base = punctured(code.base(), missing, code.n() - code.k());
    var left = InterleavedCode.of(base, code.order(), code.shared());
    int columns = code.shared() == Shared.VALUES ? code.order() * left.n() : left.n();
    return withNoFormula(
        describe("interleaved", code.base(), missing)
            + " order=%s shared=%s".formatted(code.order(), code.shared()),
        Math.min(columns, code.field().degree()),
        oneByOne(left, link(left, left)));
  }

  /**
   * Returns the experiment that lists a plain code's codewords within a radius, or else the closest
   * ones. A run throws {@link IllegalArgumentException} if a list is past the budget or too long.
   *
   * @throws IllegalArgumentException if more than n − k are missing
   */
  public static Experiment lists(GabidulinCode code, int missing, OptionalInt radius, long budget) {
    GabidulinCode left = punctured(code, missing, code.n() - code.k());
    ListDecoder lists = ListDecoder.of(left).withBudget(budget);
    Decoder<Element, ListResult> decoder =
        word ->
            complete(
                radius.isPresent() ? lists.within(word, radius.getAsInt()) : lists.closest(word));
    return withNoFormula(
        describe("gabidulin", code, missing)
            + (radius.isPresent() ? " radius=" + radius.getAsInt() : " closest"),
        left.n(),
        oneByOne(Subject.LISTS, left, link(left, decoder)));
  }

  /** Leaving out the words with the longest searches would bias every figure. */
  private static ListResult complete(ListResult result) {
    if (result instanceof ListResult.OverBudget over) {
      throw new IllegalArgumentException("a word's search needs --budget " + over.rows());
    } else if (result instanceof ListResult.TooLong tooLong) {
      throw new IllegalArgumentException(
          "a word's list has more than %s messages".formatted(tooLong.limit()));
    }
    return result;
  }

  private static Experiment withNoFormula(String description, int mostDamage, Runner runner) {
    return new WordExperiment(description, mostDamage, runner, rank -> Map.of());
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
    return withNoFormula(
        "%s n=%s k=%s code=#%s".formatted(family, code.n(), code.k(), checksum(parameters)),
        most,
        oneByOne(code, link(code, decoder)));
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
    return oneByOne(Subject.WORDS, code, link);
  }

  private static <M> Runner oneByOne(Subject subject, Code<M, ?> code, Link<M> link) {
    Trials trials =
        (scheme, rank, count, random) -> {
          Counts counts = Counts.NONE;
          for (int i = 0; i < count; i++) {
            List<M> message = code.randomMessage(random);
            List<?> found = Fate.messages(link.send(message, rank, random));
            counts =
                counts.plus(
                    Counts.one(
                        Fate.of(message, found), subject == Subject.LISTS ? found.size() : 0));
          }
          return counts;
        };
    return new Runner(subject, SLOW_BLOCK, () -> trials);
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
    return runner.subject;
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
