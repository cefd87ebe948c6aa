package org.gabidulin.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.gabidulin.algebra.field.BinaryField;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.BatchEncoder;
import org.gabidulin.codes.batch.BatchOptions;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.sim.Workload;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(120)
class ConcurrencyTest {
  private static final String BACKENDS = "org.gabidulin.engine.Backend#all";
  private static final GabidulinCode CODE = GabidulinCode.of(BinaryField.of(8), 8, 4);

  private final ExecutorService pool = Executors.newCachedThreadPool();

  @AfterEach
  void stopThreads() {
    pool.shutdownNow();
  }

  private static void assertDecodes(BatchDecoder decoder, Workload load) {
    decoder.decode(load.words(), load.messages(), load.ranks());
    assertEquals(load.sent(), load.messages());
  }

  @ParameterizedTest
  @MethodSource(BACKENDS)
  void twoFieldsOnSharedDecodersDoNotDisturbEachOther(Backend backend) throws Exception {
    var other = GabidulinCode.of(BinaryField.of(8, 0x11B), 8, 4);
    try (var first = BatchDecoder.open(CODE, backend.options());
        var second = BatchDecoder.open(other, backend.options())) {
      Callable<Void> inTurn =
          () -> {
            for (int seed = 0; seed < 10; seed++) {
              assertDecodes(first, new Workload(CODE, 70, 2, seed));
              assertDecodes(second, new Workload(other, 70, 2, seed));
            }
            return null;
          };
      for (Future<Void> done : pool.invokeAll(List.of(inTurn, inTurn, inTurn))) {
        done.get();
      }
    }
  }

  @ParameterizedTest
  @MethodSource(BACKENDS)
  void closingTwiceIsHarmlessAndUseAfterItIsRefused(Backend backend) {
    var load = new Workload(CODE, 1, 2, 1);
    var decoder = BatchDecoder.open(CODE, backend.options());
    decoder.close();
    decoder.close();
    assertThrows(IllegalStateException.class, () -> assertDecodes(decoder, load));
    assertThrows(IllegalStateException.class, () -> decoder.engine(1));
  }

  @ParameterizedTest
  @MethodSource(BACKENDS)
  void closingDuringACallLetsItFinishOrRefusesIt(Backend backend) throws Exception {
    var load = new Workload(CODE, 2000, 2, 1);
    for (int round = 0; round < 10; round++) {
      var decoder = BatchDecoder.open(CODE, backend.options());
      var running = new CountDownLatch(1);
      Future<?> caller =
          pool.submit(
              () ->
                  assertThrows(
                      IllegalStateException.class,
                      () -> {
                        while (!Thread.interrupted()) {
                          running.countDown();
                          assertDecodes(decoder, load);
                        }
                      }));
      running.await();
      decoder.close();
      caller.get();
    }
  }

  @ParameterizedTest
  @MethodSource(BACKENDS)
  void aLargeBatchIsSplitOverTheExecutor(Backend backend) {
    var tasks = new AtomicInteger();
    Executor counting =
        task -> {
          tasks.incrementAndGet();
          pool.execute(task);
        };
    BatchOptions options = backend.options().withThreads(counting, 3);
    var load = new Workload(CODE, 13_001, 2, 1);
    var clean = new Workload(CODE, 13_001, 0, 1);
    try (var decoder = BatchDecoder.open(CODE, options);
        var encoder = BatchEncoder.open(CODE, options)) {
      assertDecodes(decoder, new Workload(CODE, 100, 2, 1));
      assertEquals(0, tasks.get());
      assertDecodes(decoder, load);
      load.verify();
      assertEquals(2, tasks.get());
      encoder.encode(clean.sent(), load.words());
      assertEquals(clean.words(), load.words());
    }
  }

  @Test
  void anExecutorThatRefusesOrStallsLosesNothing() {
    var neverStarted = new ArrayList<Runnable>();
    Executor refusing =
        task -> {
          throw new RejectedExecutionException();
        };
    for (Executor executor : List.<Executor>of(refusing, neverStarted::add)) {
      try (var decoder =
          BatchDecoder.open(CODE, BatchOptions.defaults().withThreads(executor, 4))) {
        assertDecodes(decoder, new Workload(CODE, 20_000, 2, 1));
      }
    }
    assertEquals(3, neverStarted.size());
  }

  @Test
  void anInterruptedCallerFinishesAndKeepsItsFlag() {
    var load = new Workload(CODE, 50_000, 2, 1);
    try (var decoder = BatchDecoder.open(CODE, BatchOptions.defaults().withThreads(pool, 2))) {
      Thread.currentThread().interrupt();
      assertDecodes(decoder, load);
      assertTrue(Thread.interrupted());
    }
  }
}
