package org.gabidulin.cosim;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.cosim.Coverage.Case;
import org.gabidulin.cosim.Simulator.Pin;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Timing here is counted in clocks of the simulation. */
class StreamTimingTest {
  private static final int WORDS = 100;

  /** The clocks on which beats went in and came out, without stalls. */
  private static final class Beats implements StreamDriver.Observer {
    private final List<Integer> in = new ArrayList<>();
    private final List<Integer> out = new ArrayList<>();
    private final Simulator simulator;
    private int clock;

    Beats(Simulator simulator) {
      this.simulator = simulator;
    }

    static Beats of(GabidulinCode code, Core core) throws IOException {
      try (Simulator simulator = Cosimulation.simulator(code)) {
        var beats = new Beats(simulator);
        var frames = Stream.generate(new Stimulus(code, core, 1)::wellFormed).limit(WORDS);
        new StreamDriver(simulator, core, beats).run(frames.iterator(), answer -> {});
        return beats;
      }
    }

    @Override
    public void clocked(int controls) {
      if ((controls & Simulator.VALID) != 0 && simulator.isHigh(Pin.IN_READY)) {
        in.add(clock);
      }
      if (simulator.isHigh(Pin.OUT_VALID)) {
        out.add(clock);
      }
      clock++;
    }
  }

  @BeforeAll
  static void needsVerilator() {
    Tools.assumeSimulator();
  }

  @ParameterizedTest
  @MethodSource("org.gabidulin.cosim.LockStepTest#quickCodes")
  void codewordsStreamWithoutGapsAtAFixedLatency(GabidulinCode code) throws IOException {
    int n = code.n();
    int k = code.k();
    Beats decoder = Beats.of(code, Core.DECODER);
    int first = n - 1 + Core.DECODER.latency(code);
    assertEquals(run(0, WORDS * n), decoder.in);
    assertEquals(
        IntStream.range(0, WORDS * k).mapToObj(i -> first + i / k * n + i % k).toList(),
        decoder.out);
    assertEquals(
        run(k - 1 + Core.ENCODER.latency(code), WORDS * n), Beats.of(code, Core.ENCODER).out);
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource({
    "org.gabidulin.cosim.LockStepTest#mainCodes",
    "org.gabidulin.cosim.LockStepTest#extremeCodes"
  })
  void everyKindOfCodeStreamsWithoutGapsAtAFixedLatency(GabidulinCode code) throws IOException {
    codewordsStreamWithoutGapsAtAFixedLatency(code);
  }

  @Test
  void latenciesAreThoseOfTheManual() {
    assertEquals(22, Core.DECODER.latency(Codes.BYTES));
    assertEquals(34, Core.DECODER.latency(Codes.of(16, 16, 8)));
  }

  @ParameterizedTest
  @EnumSource
  void resetOnAnyClockDropsAllThatWasInFlightAndTheNextWordIsRight(Core core) throws IOException {
    GabidulinCode code = Codes.BYTES;
    var stimulus = new Stimulus(code, core, 1);
    int select = core == Core.ENCODER ? Simulator.ENCODE : 0;
    try (Simulator simulator = Cosimulation.simulator(code)) {
      // Frames that are short, right and long; a sink that is ready, and one that never is.
      for (int length : new int[] {2, core.inputs(code), 100}) {
        for (int ready : new int[] {Simulator.READY, 0}) {
          for (int clocks = 1; clocks <= 60; clocks++) {
            for (int i = 1; i <= clocks; i++) {
              int last = i % length == 0 ? Simulator.LAST : 0;
              simulator.tick(select | ready | Simulator.VALID | last, i);
            }
            simulator.tick(select | Simulator.RESET, 0);
            Coverage coverage =
                new LockStep(code, core, simulator, clocks).run(Stream.of(stimulus.wellFormed()));
            assertEquals(1, coverage.of(Case.FRAMES));
          }
        }
      }
    }
  }

  private static List<Integer> run(int first, int length) {
    return IntStream.range(first, first + length).boxed().toList();
  }
}
