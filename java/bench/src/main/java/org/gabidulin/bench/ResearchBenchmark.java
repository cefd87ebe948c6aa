package org.gabidulin.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.algebra.linear.Subfield;
import org.gabidulin.codes.erasure.ErasureDecoder;
import org.gabidulin.codes.erasure.Erasures;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gabidulin.RankErrors;
import org.gabidulin.codes.gao.GaoDecoder;
import org.gabidulin.codes.list.ListDecoder;
import org.gabidulin.codes.list.ListResult;
import org.gabidulin.codes.subspace.KkCode;
import org.gabidulin.codes.subspace.MvCode;
import org.gabidulin.codes.subspace.OperatorChannel;
import org.gabidulin.codes.twisted.TwistedCode;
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
  private static final int LEVEL_ROWS = 1 << 16;

  /** Decodes one word of a Gabidulin code, or of a code made from it. */
  @Benchmark
  public Object decode(Words words) {
    return words.next();
  }

  /** Finds the closest codewords at (8,8,4), in level 3; an operation is one row. */
  @Benchmark
  @OutputTimeUnit(TimeUnit.NANOSECONDS)
  @OperationsPerInvocation(LEVEL_ROWS)
  public Object closestRow(FarWords words) {
    return words.next();
  }

  /** Lists the messages of a subspace, for q = 3, m = 8, l = 2, k = 3 and L = 3. */
  @Benchmark
  public Object mv(MvWords words) {
    return words.next();
  }

  /** Some seeded decoding calls, made in turn. */
  public abstract static class Calls {
    private static final int COUNT = 16;

    final SplittableRandom random = new SplittableRandom(1);
    private final List<Supplier<?>> calls = new ArrayList<>();
    private int turn;

    <R> void prepare(
        Supplier<List<Element>> messages,
        Function<List<Element>, Supplier<R>> transmit,
        Function<List<Element>, Predicate<R>> isRight) {
      for (List<Element> message : Stream.generate(messages).limit(COUNT).toList()) {
        Supplier<R> call = transmit.apply(message);
        if (!isRight.apply(message).test(call.get())) {
          throw new IllegalStateException("the decoder gave a wrong result");
        }
        calls.add(call);
      }
    }

    List<Element> elements(FiniteField field, int count) {
      return Stream.generate(() -> field.random(random)).limit(count).toList();
    }

    List<Element> damage(GabidulinCode code, List<Element> word, int rank) {
      return Matrices.add(
          code.field(), word, RankErrors.random(code.field(), code.n(), rank, random));
    }

    Object next() {
      turn = (turn + 1) % COUNT;
      return calls.get(turn).get();
    }
  }

  /** Words for one decoder and one size. */
  @State(Scope.Thread)
  public static class Words extends Calls {
    /** As q-m-n-k. */
    @Param({"2-8-8-4", "2-32-32-16", "2-32-32-2", "4-16-16-8", "3-20-20-10"})
    public String size = "";

    /** For q = 2 the only twisted code has η = 0. */
    @Param({"plain", "gao", "erasures", "kk", "twisted"})
    public String decoder = "";

    @Setup
    public void prepare() {
      int[] qmnk = Stream.of(size.split("-")).mapToInt(Integer::parseInt).toArray();
      var code = GabidulinCode.of(FiniteField.of(qmnk[0], qmnk[1]), qmnk[2], qmnk[3]);
      prepare(
          () -> elements(code.field(), code.k()),
          channel(code),
          sent ->
              result ->
                  result instanceof DecodeResult.Decoded<Element> d && d.message().equals(sent));
    }

    private Function<List<Element>, Supplier<DecodeResult<Element>>> channel(GabidulinCode code) {
      return switch (decoder) {
        case "plain" -> fullRank(code, code::encode, word -> code.decode(word, step -> {}));
        case "gao" -> fullRank(code, code::encode, GaoDecoder.of(code)::decode);
        case "erasures" -> message -> erased(code, code.encode(message));
        case "kk" -> message -> mixed(KkCode.of(code), message);
        case "twisted" -> {
          // The default α is primitive, so its norm is 1 only for q = 2; and m·k is even here.
          FiniteField field = code.field();
          Element eta =
              field.norm(field.alpha()).equals(field.one()) ? field.zero() : field.alpha();
          TwistedCode twisted = TwistedCode.of(code, eta, 1 - code.radius());
          yield fullRank(code, twisted::encode, twisted::decode);
        }
        default -> throw new IllegalArgumentException("no decoder is called " + decoder);
      };
    }

    private Function<List<Element>, Supplier<DecodeResult<Element>>> fullRank(
        GabidulinCode code,
        UnaryOperator<List<Element>> encode,
        Function<List<Element>, DecodeResult<Element>> decode) {
      return message -> {
        List<Element> word = damage(code, encode.apply(message), code.radius());
        return () -> decode.apply(word);
      };
    }

    /** A quarter of the redundancy goes to known values, a quarter to known locations. */
    private Supplier<DecodeResult<Element>> erased(GabidulinCode code, List<Element> codeword) {
      FiniteField field = code.field();
      Subfield subfield = Subfield.of(field);
      int t = code.radius() / 2;
      int known = code.radius() - t;
      List<Element> values = elements(field, 2 * known);
      List<List<Element>> locations =
          Stream.generate(
                  () -> Stream.generate(() -> subfield.random(random)).limit(code.n()).toList())
              .limit(2L * known)
              .toList();
      var word = new ArrayList<>(damage(code, codeword, t));
      for (int i = 0; i < code.n(); i++) {
        int position = i;
        List<Element> column = locations.stream().map(row -> row.get(position)).toList();
        word.set(i, field.add(word.get(i), Matrices.dot(field, values, column)));
      }
      var erasures =
          new Erasures<>(List.of(), values.subList(0, known), locations.subList(known, 2 * known));
      ErasureDecoder<Element> erasureDecoder = ErasureDecoder.of(code);
      return () -> erasureDecoder.decode(word, erasures);
    }

    /** Dimensions added cost more than dimensions lost, so all are added. */
    private Supplier<DecodeResult<Element>> mixed(KkCode code, List<Element> message) {
      var received =
          OperatorChannel.transmit(
              code.base().field(), code.encode(message), 0, code.radius(), random);
      return () -> code.decode(received);
    }
  }

  /** Words of the (8,8,4) code at distance 3. */
  @State(Scope.Thread)
  public static class FarWords extends Calls {
    @Setup
    public void prepare() {
      var code = GabidulinCode.of(FiniteField.of(2, 8), 8, 4);
      ListDecoder decoder = ListDecoder.of(code).withBudget(LEVEL_ROWS);
      prepare(
          () -> elements(code.field(), code.k()),
          message -> {
            List<Element> word = beyondTheRadius(code, code.encode(message));
            return () -> decoder.closest(word);
          },
          sent ->
              result ->
                  result instanceof ListResult.Complete list
                      && list.candidates().stream().anyMatch(c -> c.message().equals(sent)));
    }

    private List<Element> beyondTheRadius(GabidulinCode code, List<Element> codeword) {
      return Stream.generate(() -> damage(code, codeword, 3))
          .filter(word -> code.decode(word) instanceof DecodeResult.Undecodable)
          .findFirst()
          .orElseThrow();
    }
  }

  /** Subspaces of an MV code with the 4 added dimensions that it is sure to correct. */
  @State(Scope.Thread)
  public static class MvWords extends Calls {
    @Setup
    public void prepare() {
      FiniteField field = FiniteField.of(3, 16);
      MvCode code = MvCode.of(field, 2, 3, 3);
      prepare(
          () -> field.elements(random.longs(code.k(), 0, 3).toArray()),
          message -> {
            var received = OperatorChannel.transmit(field, code.encode(message), 0, 4, random);
            return () -> code.decode(received);
          },
          sent -> list -> list.contains(sent));
    }
  }
}
