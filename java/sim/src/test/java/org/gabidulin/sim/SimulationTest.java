package org.gabidulin.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.batch.BatchOptions;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.packet.Mixing;
import org.gabidulin.codes.packet.PacketFormat;
import org.gabidulin.codes.subspace.KkCode;
import org.gabidulin.codes.twisted.TwistedCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SimulationTest {
  private static GabidulinCode code(int q, int m, int n, int k) {
    return GabidulinCode.of(FiniteField.of(q, m), n, k);
  }

  private static Experiment plain(GabidulinCode code, int missing) {
    return WordExperiment.plain(code, missing, BatchOptions.defaults());
  }

  private static Report run(
      Experiment experiment, long seed, long trials, int shard, int shards, int threads)
      throws InterruptedException {
    var plan = new Plan(seed, trials, 0, experiment.mostDamage(), shard, shards);
    var simulation = new Simulation(experiment, plan);
    var progress = new AtomicLong();
    Report report = simulation.run(threads, progress::addAndGet);
    assertEquals(simulation.work(), progress.get());
    return report;
  }

  private static Report run(Experiment experiment, long trials) throws InterruptedException {
    return run(experiment, 1, trials, 0, 1, 2);
  }

  private static void assertAgreesWithTheFormula(Report report) {
    for (Report.Row row : report.rows()) {
      for (Fate fate : Fate.values()) {
        double chance = row.chances().get(fate);
        double expected = chance * report.plan().trials();
        double deviation = Math.sqrt(expected * (1 - chance));
        assertEquals(
            expected, (double) row.counts().of(fate), 4.5 * deviation, report.experiment() + row);
      }
    }
  }

  @Test
  void aboutOneFarWordInSixIsMiscorrectedAsTheFormulaSays() throws InterruptedException {
    Report report = run(plain(code(2, 8, 8, 4), 0), 200_000);
    assertAgreesWithTheFormula(report);
    assertEquals(0.163, report.rows().get(7).counts().wrong() / 200_000.0, 0.004);
  }

  static Stream<Experiment> experiments() {
    GabidulinCode ternary = code(3, 4, 4, 1);
    return Stream.of(
        plain(code(2, 6, 6, 2).withS(5).withSystematic(true), 2),
        plain(code(4, 3, 3, 1), 0),
        WordExperiment.withKnownValues(code(2, 5, 5, 1), 1, 1),
        WordExperiment.withKnownValues(code(2, 5, 4, 1), 0, 1),
        WordExperiment.twisted(
            TwistedCode.of(ternary, ternary.field().alpha(), 1), 1, BatchOptions.defaults()),
        WordExperiment.kk(KkCode.of(code(2, 4, 4, 2)), 2, BatchOptions.defaults()),
        WordExperiment.kk(KkCode.of(code(2, 4, 3, 1)), 1, BatchOptions.defaults()),
        WordExperiment.kk(KkCode.of(code(2, 3, 3, 1)), 3, BatchOptions.defaults()));
  }

  @ParameterizedTest
  @MethodSource("experiments")
  void everyFamilyAndKindOfErasureAgreesWithTheFormula(Experiment experiment)
      throws InterruptedException {
    Report report = run(experiment, 1000);
    assertAgreesWithTheFormula(report);
    assertTrue(report.rows().stream().anyMatch(row -> row.counts().wrong() > 0));
  }

  static Stream<Experiment> eachKindOfBlock() {
    return Stream.of(
        plain(code(2, 5, 5, 3), 0),
        WordExperiment.kk(KkCode.of(code(2, 3, 3, 1)), 2, BatchOptions.defaults()),
        new PacketExperiment(new PacketFormat(Mixing.GF2, 5, 2, 17), 1));
  }

  @ParameterizedTest
  @MethodSource("eachKindOfBlock")
  void countsDependOnTheSeedButNotOnThreadsOrShards(Experiment experiment)
      throws InterruptedException {
    long trials = 4L * experiment.blockSize() + 7;
    Report whole = run(experiment, 7, trials, 0, 1, 1);
    assertEquals(whole, run(experiment, 7, trials, 0, 1, 5));
    assertNotEquals(whole.rows(), run(experiment, 8, trials, 0, 1, 1).rows());
    for (int shards : new int[] {2, 7}) {
      var parts = new ArrayList<Report>();
      for (int shard = 1; shard <= shards; shard++) {
        parts.add(run(experiment, 7, trials, shard, shards, shard));
      }
      assertEquals(whole, Report.merge(parts));
    }
  }

  @Test
  void countsDoNotDependOnTheEngine() throws InterruptedException {
    GabidulinCode code = code(2, 6, 5, 3);
    Report fastest = run(plain(code, 0), 500);
    for (Engine engine : List.of(Engine.REFERENCE, Engine.JAVA)) {
      BatchOptions options = BatchOptions.defaults().withEngine(engine);
      assertEquals(fastest, run(WordExperiment.plain(code, 0, options), 500));
    }
  }

  @Test
  void packetsSurviveThePollutionThatRuinsPlainCoding() throws InterruptedException {
    var experiment = new PacketExperiment(new PacketFormat(Mixing.GF256_11D, 8, 4, 170), 0);
    for (Report.Row row : run(experiment, 32).rows()) {
      boolean ours = row.scheme().equals("gabidulin");
      if (row.damage() <= (ours ? 3 : 0)) {
        assertEquals(new Counts(32, 0, 0), row.counts(), row.toString());
      } else {
        assertEquals(ours ? 32 : 0, row.counts().refused(), row.toString());
        assertEquals(0, row.counts().right(), row.toString());
      }
    }
  }

  @Test
  void intervalsAreWilsons() {
    // Each bound p solves (x/n − p)² = z²·p·(1 − p)/n.
    Counts.Interval interval = new Counts(81, 182, 0).interval(Fate.RIGHT);
    for (double p : List.of(interval.low(), interval.high())) {
      assertEquals(1.96, Math.abs(81.0 / 263 - p) / Math.sqrt(p * (1 - p) / 263), 1e-4);
    }
    assertTrue(interval.low() < interval.high());
    assertEquals(0.1611, new Counts(20, 0, 0).interval(Fate.WRONG).high(), 1e-4);
    assertEquals(new Counts.Interval(0, 1), Counts.NONE.interval(Fate.WRONG));
  }
}
