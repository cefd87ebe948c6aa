package org.gabidulin.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.batch.Packing;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gabidulin.RankErrors;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.engine.EngineKind;
import org.gabidulin.codes.internal.engine.FamilyJob;
import org.gabidulin.codes.internal.engine.FamilyTask;
import org.gabidulin.codes.internal.engine.IsaKind;
import org.gabidulin.codes.internal.engine.PairRequest;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.reference.PlainCode;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.interpolation.Interpolation;
import org.gabidulin.codes.interpolation.Step;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The kernel on rows takes the same steps as the Java model, for two rows and for more. */
class StepsTest {
  private static final int MOST_LANES = 512;
  private static final int WORDS = 9;
  private static final int VALUES = 2;

  static final class Tracing {
    static final Optional<String> FAILURE = NativeLoader.bind(Tracing.class);

    static native long gabidulin_batch_workspace_size(long plan, long batch);

    static native int gabidulin_trace_batch(long plan, long batch, long workspace, long trace);
  }

  static List<Backend> backends() {
    return Backend.all().stream()
        .filter(backend -> Core.ENGINES.contains(EngineKind.valueOf(backend.engine().name())))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("backends")
  void gammaAndDeltaAreTheModelsAtEveryStep(Backend backend) {
    int[][] sizes = {
      {2, 4, 4, 1, 1},
      {2, 8, 8, 3, 1},
      {2, 8, 7, 2, 3},
      {4, 8, 8, 2, 1},
      {2, 64, 8, 2, 1},
      {2, 67, 7, 3, 2}
    };
    for (int[] size : sizes) {
      var code =
          GabidulinCode.of(FiniteField.of(size[0], size[1]), size[2], size[3]).withS(size[4]);
      if (backend.serves(code)) {
        compare(Models.plain(code), backend);
      }
    }
  }

  /** The first pairs are (0, a). Some of the others repeat or are zero, and some are wrong. */
  private static List<List<Element>> pairs(PlainCode code, SplittableRandom random) {
    FiniteField field = code.field();
    ReferenceModel<Element> model = code.model();
    var f = model.polynomial(Stream.generate(() -> field.random(random)).limit(code.k()).toList());
    List<Element> error =
        RankErrors.random(field, VALUES + code.n(), random.nextInt(code.radius() + 3), random);
    var pairs = new ArrayList<List<Element>>();
    for (int i = 0; i < VALUES + code.n(); i++) {
      Element x = i < VALUES || random.nextInt(8) == 0 ? field.zero() : field.random(random);
      boolean repeats = i > 0 && random.nextInt(8) == 0;
      pairs.add(
          repeats
              ? pairs.get(i - 1)
              : List.of(x, field.add(model.ring().evaluate(f, x), error.get(i))));
    }
    return pairs;
  }

  private static void compare(PlainCode code, Backend backend) {
    var random = new SplittableRandom(code.n());
    var words = Stream.generate(() -> pairs(code, random)).limit(WORDS).toList();
    ByteBuffer trace = trace(code, backend, words);
    compare(code, List.of(0, code.k() - 1), words, trace, step -> step < VALUES ? 0 : 1);
  }

  /**
   * The kernel never divides, and updates a row even where its discrepancy is zero. So each of its
   * rows is the model's times a factor, which follows from the discrepancies so far. A row starts
   * to change when it joins: before a step the last one has, and so many of the first.
   */
  private static void compare(
      PlainCode code,
      List<Integer> weights,
      List<List<List<Element>>> words,
      ByteBuffer trace,
      IntUnaryOperator joined) {
    FiniteField field = code.field();
    SkewRing<Element> ring = code.model().ring();
    boolean squaring = code.s() == 1 && field.primeDegree() == field.degree();
    int rows = weights.size();
    for (int word = 0; word < WORDS; word++) {
      var steps = new ArrayList<Step<Element>>();
      Interpolation.rows(ring, weights, words.get(word), steps::add);
      var scales = new ArrayList<>(Collections.nCopies(rows, field.one()));
      for (int i = 0; i < steps.size(); i++) {
        List<Element> model = steps.get(i).discrepancies();
        List<Element> kernel =
            PackedWords.item(field, trace, i * (WORDS + MOST_LANES) + word, rows);
        assertEquals(
            IntStream.range(0, rows)
                .mapToObj(j -> field.multiply(scales.get(j), model.get(j)))
                .toList(),
            kernel,
            "%s, weights %s, word %s, step %s".formatted(code, weights, word, i));
        int pivot = steps.get(i).pivot();
        if (pivot == Step.NO_PIVOT) {
          continue;
        }
        for (int j = 0; j < rows; j++) {
          if (j != pivot && (j < joined.applyAsInt(i) || j == rows - 1)) {
            Element factor = field.isZero(kernel.get(j)) ? kernel.get(pivot) : scales.get(pivot);
            scales.set(j, field.multiply(scales.get(j), factor));
          }
        }
        scales.set(
            pivot,
            field.multiply(
                squaring ? field.one() : kernel.get(pivot), ring.sigma(scales.get(pivot), 1)));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("backends")
  void everyRowsDiscrepancyIsTheModelsAtEveryStep(Backend backend) {
    int[][] sizes = {
      {2, 3, 3, 1, 1}, {2, 8, 7, 2, 3}, {4, 8, 6, 2, 1}, {2, 64, 6, 3, 1}, {2, 72, 5, 2, 1}
    };
    for (int[] size : sizes) {
      var base =
          GabidulinCode.of(FiniteField.of(size[0], size[1]), size[2], size[3]).withS(size[4]);
      if (backend.serves(base)) {
        PlainCode code = Models.plain(base);
        int n = code.n();
        int k = code.k();
        List<Element> x = code.points();
        Element zero = code.field().zero();
        compare(
            code,
            backend,
            FamilyJob.interleaved(n, k, 3, true),
            List.of(0, k - 1, k - 1, k - 1),
            (y, i) -> List.of(x.get(i), y.get(i), y.get(n + i), y.get(2 * n + i)));
        compare(
            code,
            backend,
            FamilyJob.interleaved(n, k, 2, false),
            List.of(0, 0, k - 1),
            (y, i) -> List.of(i < n ? x.get(i) : zero, i < n ? zero : x.get(i - n), y.get(i)));
        compare(
            code,
            backend,
            FamilyJob.twisted(FamilyTask.DECODE_TWISTED, code, zero, 1),
            List.of(0, k),
            (y, i) -> List.of(x.get(i), y.get(i)));
        compare(
            code,
            backend,
            FamilyJob.mvInterpolation(3, 1, k, 2, 3),
            List.of(0, k - 1, 2 * k - 2),
            (y, i) ->
                y.subList(i / 3 * 3, i / 3 * 3 + 3).stream()
                    .map(a -> code.model().ring().sigma(a, i % 3))
                    .toList());
      }
    }
  }

  /** The words have every low rank, so that some discrepancies are zero. */
  private static void compare(
      PlainCode code,
      Backend backend,
      FamilyJob job,
      List<Integer> weights,
      BiFunction<List<Element>, Integer, List<Element>> point) {
    FiniteField field = code.field();
    var random = new SplittableRandom(job.inputs());
    int most = Math.min(job.inputs(), field.degree());
    List<List<Element>> inputs =
        IntStream.range(0, WORDS)
            .mapToObj(i -> RankErrors.random(field, job.inputs(), Math.min(i, most), random))
            .toList();
    int steps = job.task() == FamilyTask.DECODE_SHARED_LOCATIONS ? code.n() : job.inputs();
    List<ByteBuffer> buffers =
        List.of(
            Packing.pack(field, inputs),
            ByteBuffer.allocateDirect(WORDS * job.outputs() * field.elementBytes()),
            ByteBuffer.allocateDirect(WORDS),
            ByteBuffer.allocateDirect(
                steps * (WORDS + MOST_LANES) * weights.size() * field.elementBytes()));
    long[] at = buffers.stream().mapToLong(StepsTest::address).toArray();
    var request =
        new PairRequest(
            code,
            0,
            true,
            false,
            EngineKind.valueOf(backend.engine().name()),
            IsaKind.valueOf(backend.isa().name()));
    var plan = new NativePlan(request);
    assertEquals(Core.OK, plan.open());
    try (var kernel = new NativeFamilies(new NativeKernel(request, plan), plan, field)) {
      Workspace space = plan.borrow();
      kernel.call(space, job, WORDS, at[0], at[1], at[2], at[3]);
      plan.giveBack(space);
    }
    compare(
        code,
        weights,
        inputs.stream()
            .map(y -> IntStream.range(0, steps).mapToObj(i -> point.apply(y, i)).toList())
            .toList(),
        buffers.get(3),
        step -> job.task() == FamilyTask.DECODE_PAIRS ? 1 + step / code.n() : job.order());
  }

  private static ByteBuffer part(
      FiniteField field, List<List<List<Element>>> words, int from, int to, int entry) {
    return Packing.pack(
        field,
        words.stream()
            .map(word -> word.subList(from, to).stream().map(pair -> pair.get(entry)).toList())
            .toList());
  }

  private static long address(ByteBuffer direct) {
    return Pointer.nativeValue(Native.getDirectBufferPointer(direct));
  }

  private static ByteBuffer trace(
      PlainCode code, Backend backend, List<List<List<Element>>> words) {
    assertTrue(Tracing.FAILURE.isEmpty());
    FiniteField field = code.field();
    int steps = VALUES + code.n();
    List<ByteBuffer> buffers =
        List.of(
            part(field, words, VALUES, steps, 1),
            part(field, words, VALUES, steps, 0),
            part(field, words, 0, VALUES, 1),
            ByteBuffer.allocateDirect(WORDS * code.k() * field.elementBytes()),
            ByteBuffer.allocateDirect(WORDS));
    long[] at = buffers.stream().mapToLong(StepsTest::address).toArray();
    long[] fields = {
      14 * Long.BYTES, WORDS, at[0], 0, at[1], code.n(), 0, at[2], VALUES, 0, 0, at[3], 0, at[4]
    };
    ByteBuffer trace =
        ByteBuffer.allocateDirect(steps * (WORDS + MOST_LANES) * 2 * field.elementBytes());
    var plan =
        new NativePlan(
            PairRequest.of(
                code,
                EngineKind.valueOf(backend.engine().name()),
                IsaKind.valueOf(backend.isa().name())));
    assertEquals(Core.OK, plan.open());
    Workspace space = plan.borrow();
    try (Block batch = Block.allocate(fields[0])) {
      batch.bytes().asLongBuffer().put(fields);
      Block room =
          space.batchRoom(Tracing.gabidulin_batch_workspace_size(space.plan, batch.address()));
      assertEquals(
          Core.OK,
          Tracing.gabidulin_trace_batch(
              space.plan, batch.address(), room.address(), address(trace)));
    } finally {
      plan.giveBack(space);
      plan.close();
      Reference.reachabilityFence(buffers);
    }
    return trace;
  }
}
