package org.gabidulin.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.batch.Packing;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gabidulin.RankErrors;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.engine.EngineKind;
import org.gabidulin.codes.internal.engine.IsaKind;
import org.gabidulin.codes.internal.engine.PairRequest;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.reference.PlainCode;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.interpolation.Interpolation;
import org.gabidulin.codes.interpolation.Step;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The kernel on pairs takes the same steps as the Java model. */
class PairStepsTest {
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
    SkewRing<Element> ring = code.model().ring();
    for (int word = 0; word < WORDS; word++) {
      var steps = new ArrayList<Step<Element>>();
      Interpolation.rows(ring, List.of(0, code.k() - 1), words.get(word), steps::add);
      Element[] scales = {code.field().one(), code.field().one()};
      for (int i = 0; i < steps.size(); i++) {
        List<Element> model = steps.get(i).discrepancies();
        List<Element> kernel =
            PackedWords.item(code.field(), trace, i * (WORDS + MOST_LANES) + word, 2);
        assertEquals(
            List.of(
                code.field().multiply(scales[0], model.get(0)),
                code.field().multiply(scales[1], model.get(1))),
            kernel,
            "%s, word %s, step %s".formatted(code, word, i));
        rescale(code, scales, steps.get(i), kernel, i < VALUES);
      }
    }
  }

  /**
   * The kernel never divides, and updates a row even where its discrepancy is zero. So each of its
   * rows is the model's times a factor, which follows from the discrepancies so far.
   */
  private static void rescale(
      PlainCode code, Element[] scales, Step<Element> step, List<Element> kernel, boolean onValue) {
    if (step.pivot() == Step.NO_PIVOT) {
      return;
    }
    FiniteField field = code.field();
    int pivot = step.pivot();
    int other = 1 - pivot;
    if (!onValue) {
      scales[other] =
          field.multiply(
              scales[other], field.isZero(kernel.get(other)) ? kernel.get(pivot) : scales[pivot]);
    }
    boolean squaring = code.s() == 1 && field.primeDegree() == field.degree();
    scales[pivot] =
        field.multiply(
            squaring ? field.one() : kernel.get(pivot),
            code.model().ring().sigma(scales[pivot], 1));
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
    long[] at = buffers.stream().mapToLong(PairStepsTest::address).toArray();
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
