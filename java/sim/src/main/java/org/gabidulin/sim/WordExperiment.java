package org.gabidulin.sim;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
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
import org.gabidulin.codes.batch.FamilyCoder;
import org.gabidulin.codes.erasure.ErasureDecoder;
import org.gabidulin.codes.erasure.Erasures;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.interleaved.InterleavedCode;
import org.gabidulin.codes.interleaved.Shared;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.list.ListDecoder;
import org.gabidulin.codes.list.ListResult;
import org.gabidulin.codes.subspace.KkCode;
import org.gabidulin.codes.subspace.MvCode;
import org.gabidulin.codes.subspace.OperatorChannel;
import org.gabidulin.codes.twisted.TwistedCode;
import org.jspecify.annotations.Nullable;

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

  private record Runner(Subject subject, int sampler, int blockSize, Supplier<Trials> opener) {}

  private final String description;
  private final int mostDamage;
  private final Runner runner;
  private final IntFunction<Map<Fate, Double>> chances;
  private final @Nullable IntFunction<BigDecimal> failure;

  private WordExperiment(
      String description,
      int mostDamage,
      Runner runner,
      IntFunction<Map<Fate, Double>> chances,
      @Nullable IntFunction<BigDecimal> failure) {
    this.description = description;
    this.mostDamage = mostDamage;
    this.runner = runner;
    this.chances = chances;
    this.failure = failure;
  }

  /**
   * Returns the experiment on a plain code with some missing positions, on a batch engine.
   *
   * @throws IllegalArgumentException if more than n − k are missing
   */
  public static Experiment plain(GabidulinCode code, int missing, BatchOptions options) {
    GabidulinCode left = punctured(code, missing, code.n() - code.k());
    var runner = inBatches(Subject.WORDS, 1, () -> FamilyCoder.open(left, options), 0);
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
  public static Experiment twisted(TwistedCode code, int missing, BatchOptions options) {
    GabidulinCode base = code.base();
    GabidulinCode points = punctured(base, missing, base.n() - base.k() - 1);
    TwistedCode left = TwistedCode.of(points, code.eta(), code.twist());

    String twist = " eta=%s twist=%s".formatted(code.eta(), code.twist());
    return ofWords(
        describe("twisted", base, missing) + twist,
        points,
        0,
        runner(left, 0, options, link(left, left)));
  }

  /**
   * Returns the experiment on a KK code that loses some dimensions. The rank is those added.
   *
   * @throws IllegalArgumentException if more than n are lost
   */
  public static Experiment kk(KkCode code, int lost, BatchOptions options) {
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
        runner(code, lost, options, link),
        rank -> formula.subspace(lost, rank),
        null);
  }

  /**
   * Returns the experiment on an MV code that loses some dimensions. The rank is those added.
   *
   * @throws IllegalArgumentException if more than l are lost
   */
  public static Experiment mv(MvCode code, int lost, BatchOptions options) {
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
        description, code.listSize() * field.degree(), runner(code, lost, options, link));
  }

  /**
   * Returns the experiment on an augmented or extended code with some missing positions before its
   * tail. Nothing here is secret, so it declines constant time.
   *
   * @throws IllegalArgumentException if the points that are left have a rank below k
   */
  public static Experiment augmented(AugmentedCode code, int missing, BatchOptions options) {
    GabidulinCode base = code.base();
    int head = code.points().size();
    requireErasures("erasures", missing, head - code.k());
    var points = new ArrayList<>(code.points().subList(0, head - missing));
    points.addAll(Collections.nCopies(code.n() - head, code.field().zero()));
    AugmentedCode left =
        AugmentedCode.extended(code.field(), points, code.k())
            .withS(base.s())
            .withSystematic(base.isSystematic());
    Link<Element> link = link(left, left);
    return new WordExperiment(
        describe("augmented", base, missing)
            + " tail="
            + (code.n() - base.n())
            + (code.isExtended() ? " extended=#" + checksum(code.points().toString()) : ""),
        Math.min(left.n(), code.field().degree()),
        left.reach() > PackedWords.MOST_RANK
            ? oneByOne(left, link)
            : runner(left, 0, options.withVariableTime(), link),
        rank -> Map.of(),
        left::failureRate);
  }

  /**
   * Returns the experiment on an interleaved code whose words all miss the same positions.
   *
   * @throws IllegalArgumentException if more than n − k are missing
   */
  public static Experiment interleaved(InterleavedCode code, int missing, BatchOptions options) {
    GabidulinCode base = punctured(code.base(), missing, code.n() - code.k());
    var left = InterleavedCode.of(base, code.order(), code.shared());
    int columns = code.shared() == Shared.VALUES ? code.order() * left.n() : left.n();
    return new WordExperiment(
        describe("interleaved", code.base(), missing)
            + " order=%s shared=%s".formatted(code.order(), code.shared()),
        Math.min(columns, code.field().degree()),
        runner(left, 0, options, link(left, left)),
        rank -> Map.of(),
        left::failureEstimate);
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
    return new WordExperiment(description, mostDamage, runner, rank -> Map.of(), null);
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
    return new WordExperiment(
        description, mostRank, runner, rank -> formula.word(known, 0, rank), null);
  }

  /** In odd characteristic there is no kernel, and packing the words would only cost time. */
  private static <M, W, C extends Code<M, W> & Decoder<W, ?>> Runner runner(
      C code, int lost, BatchOptions options, Link<M> link) {
    try (FamilyCoder checked = FamilyCoder.open(code, options)) {
      Subject subject = checked.isListDecoder() ? Subject.LISTS : Subject.WORDS;
      return code.field().characteristic() == 2
          ? inBatches(subject, 2, () -> FamilyCoder.open(code, options), lost)
          : oneByOne(subject, code, link);
    }
  }

  private static Runner inBatches(
      Subject subject, int sampler, Supplier<FamilyCoder> coders, int lost) {
    return new Runner(
        subject, sampler, BatchTrials.BLOCK, () -> new BatchTrials(coders.get(), lost));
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
    return new Runner(subject, 1, SLOW_BLOCK, () -> trials);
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

  /** Only what is impossible has the chance 0. */
  @Override
  public OptionalDouble failure(int damage) {
    if (failure == null) {
      return OptionalDouble.empty();
    }
    BigDecimal chance = failure.apply(damage);
    return OptionalDouble.of(
        chance.signum() == 0 ? 0 : Math.max(Double.MIN_VALUE, chance.doubleValue()));
  }

  @Override
  public int sampler() {
    return runner.sampler;
  }
}
