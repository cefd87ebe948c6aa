package org.gabidulin.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.codes.erasure.ErasureDecoder;
import org.gabidulin.codes.erasure.Erasures;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gao.GaoDecoder;
import org.gabidulin.codes.list.ListDecoder;
import org.gabidulin.codes.subspace.KkCode;
import org.gabidulin.codes.subspace.MvCode;
import org.gabidulin.sim.Timed;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The decoders that run on the reference model, each at the limit of its guarantee, beside that
 * model's plain decoding. Every word's answer is checked before the timing starts.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class ResearchBenchmark {
  private static final int WORDS = 16;
  private static final int LEVEL_ROWS = 1 << 16;

  /** Decodes one word of a Gabidulin code, or of a code made from it. */
  @Benchmark
  @OperationsPerInvocation(WORDS)
  public void decode(Words words) {
    words.timed.call().run();
  }

  /** Finds the closest codewords at (8,8,4), in level 3; an operation is one row. */
  @Benchmark
  @OutputTimeUnit(TimeUnit.NANOSECONDS)
  @OperationsPerInvocation(WORDS * LEVEL_ROWS)
  public void closestRow(Lists words) {
    words.far.call().run();
  }

  /** Lists the messages of a subspace, for q = 3, m = 8, l = 2, k = 3 and L = 3. */
  @Benchmark
  @OperationsPerInvocation(WORDS)
  public void mv(Lists words) {
    words.mv.call().run();
  }

  private static Timed checked(Timed timed) {
    timed.call().run();
    timed.check().run();
    return timed;
  }

  /** Words for one decoder and one size. */
  @State(Scope.Thread)
  public static class Words {
    /** As q-m-n-k. */
    @Param({"2-8-8-4", "2-32-32-16", "2-32-32-2", "4-16-16-8", "3-20-20-10"})
    public String size = "";

    @Param({"plain", "gao", "erasures", "kk"})
    public String decoder = "";

    @SuppressWarnings("NullAway.Init") // JMH calls prepare first.
    private Timed timed;

    @Setup
    public void prepare() {
      int[] qmnk = Stream.of(size.split("-")).mapToInt(Integer::parseInt).toArray();
      timed = checked(of(GabidulinCode.of(FiniteField.of(qmnk[0], qmnk[1]), qmnk[2], qmnk[3])));
    }

    private Timed of(GabidulinCode code) {
      return switch (decoder) {
        case "plain" -> Timed.oneByOne(code, word -> code.decode(word, step -> {}), WORDS);
        case "gao" -> Timed.oneByOne(code, GaoDecoder.of(code), WORDS);
        case "erasures" -> Timed.through(code, WORDS, (word, random) -> erased(code, word, random));
        case "kk" -> {
          KkCode kk = KkCode.of(code);
          yield Timed.oneByOne(kk, pairs -> kk.decode(pairs, step -> {}), WORDS);
        }
        default -> throw new IllegalArgumentException("no decoder is called " + decoder);
      };
    }

    /** A quarter of the redundancy goes to known values, a quarter to known locations. */
    private static Supplier<?> erased(
        GabidulinCode code, List<Element> codeword, RandomGenerator random) {
      FiniteField field = code.field();
      Subfield subfield = Subfield.of(field);
      int t = code.radius() / 2;
      int known = code.radius() - t;
      List<Element> values = Stream.generate(() -> field.random(random)).limit(2L * known).toList();
      List<List<Element>> locations =
          Stream.generate(
                  () -> Stream.generate(() -> subfield.random(random)).limit(code.n()).toList())
              .limit(2L * known)
              .toList();
      var word = new ArrayList<>(code.damage(codeword, t, random));
      for (int i = 0; i < code.n(); i++) {
        int position = i;
        List<Element> column = locations.stream().map(row -> row.get(position)).toList();
        word.set(i, field.add(word.get(i), Matrices.dot(field, values, column)));
      }
      var erasures =
          new Erasures<>(List.of(), values.subList(0, known), locations.subList(known, 2 * known));
      ErasureDecoder<Element> erasureDecoder = ErasureDecoder.of(code);
      return () -> erasureDecoder.decode(word, erasures, step -> {});
    }
  }

  /** Words of the (8,8,4) code at distance 3, and subspaces of an MV code at its radius. */
  @State(Scope.Thread)
  public static class Lists {
    private final GabidulinCode code = GabidulinCode.of(FiniteField.of(2, 8), 8, 4);
    private final ListDecoder decoder = ListDecoder.of(code).withBudget(LEVEL_ROWS);
    private final MvCode mvCode = MvCode.of(FiniteField.of(3, 16), 2, 3, 3);
    private final Timed far = checked(Timed.through(code, WORDS, this::beyondTheRadius));
    private final Timed mv = checked(Timed.oneByOne(mvCode, mvCode, WORDS));

    private Supplier<?> beyondTheRadius(List<Element> codeword, RandomGenerator random) {
      List<Element> received =
          Stream.generate(() -> code.damage(codeword, 3, random))
              .filter(word -> code.decode(word) instanceof DecodeResult.Undecodable)
              .findFirst()
              .orElseThrow();
      return () -> decoder.closest(received);
    }
  }
}
