package org.gabidulin.engine;

import java.util.Collections;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.gabidulin.algebra.field.BinaryField;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.batch.EngineStatus;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.sim.Workload;

/** Sixteen threads open their first decoder together, and report which kind of engine served. */
public final class FirstUse implements Callable<String> {
  private static final int THREADS = 16;

  public static void main(String[] arguments) throws Exception {
    System.out.print(new FirstUse().call());
  }

  @Override
  public String call() throws Exception {
    var barrier = new CyclicBarrier(THREADS);
    Callable<String> decode =
        () -> {
          barrier.await();
          var code = GabidulinCode.of(BinaryField.of(8), 8, 4);
          try (var decoder = BatchDecoder.open(code)) {
            var load = new Workload(code, 10, 2, 1);
            decoder.decode(load.words(), load.messages(), load.ranks());
            load.verify();
            return decoder.engine(10) == Engine.JAVA ? "java" : "native";
          }
        };
    var pool = Executors.newFixedThreadPool(THREADS);
    var kinds = new TreeSet<String>();
    try {
      for (Future<String> kind : pool.invokeAll(Collections.nCopies(THREADS, decode))) {
        kinds.add(kind.get());
      }
    } finally {
      pool.shutdownNow();
    }
    EngineStatus bitsliced =
        EngineStatus.all().stream()
            .filter(status -> status.engine() == Engine.BITSLICED)
            .findFirst()
            .orElseThrow();
    return kinds + bitsliced.whyNot().map(reason -> " " + reason).orElse("");
  }
}
