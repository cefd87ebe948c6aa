package org.gabidulin.cosim;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.cosim.Coverage.Case;
import org.gabidulin.cosim.Simulator.Pin;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

    static Beats of(Design design, Core core) throws IOException {
      try (Simulator simulator = Designs.simulator(design)) {
        var beats = new Beats(simulator);
        var frames = Stream.generate(new Stimulus(design, core, 1)::wellFormed).limit(WORDS);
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
  @MethodSource("org.gabidulin.cosim.Designs#quick")
  void codewordsStreamWithoutGapsAtAFixedLatency(Design design) throws IOException {
    int period = design.period();
    int beats = design.beats(Core.DECODER.outputs(design));
    Beats decoder = Beats.of(design, Core.DECODER);
    int first = period - 1 + Core.DECODER.latency(design);
    assertEquals(run(0, WORDS * period), decoder.in);
    assertEquals(
        IntStream.range(0, WORDS * beats)
            .mapToObj(i -> first + i / beats * period + i % beats)
            .toList(),
        decoder.out);
    assertEquals(
        run(design.beats(design.code().k()) - 1 + Core.ENCODER.latency(design), WORDS * period),
        Beats.of(design, Core.ENCODER).out);
  }

  @ParameterizedTest
  @MethodSource("org.gabidulin.cosim.Designs#quick")
  void latencyIsTheSameWheneverAWordComesAndWhateverItsErasures(Design design) throws IOException {
    var stimulus = new Stimulus(design, Core.DECODER, 1);
    try (Simulator simulator = Designs.simulator(design)) {
      for (int pause = 0; pause < 32; pause++) {
        Frame frame = stimulus.next();
        var beats = new Beats(simulator);
        new StreamDriver(simulator, Core.DECODER, beats)
            .run(List.of(frame).iterator(), answer -> {});
        if (Core.DECODER.isWellFormed(design, frame) && beats.in.size() >= design.period()) {
          assertEquals(Core.DECODER.latency(design), beats.out.get(0) - Collections.max(beats.in));
        }
        IntStream.range(0, pause).forEach(i -> simulator.tick(Simulator.READY, 0));
      }
    }
  }

  @Test
  void latenciesAreThoseOfTheManual() {
    assertEquals(22, Core.DECODER.latency(Designs.SERIAL));
    assertEquals(51, Core.DECODER.latency(Designs.WORD_A_CLOCK));
    assertEquals(46, Core.DECODER.latency(Designs.ERASURES));
    assertEquals(48, Core.DECODER.latency(Designs.PAIRS));
    assertEquals(93, Core.DECODER.latency(Designs.pipelined(Codes.of(16, 16, 8), 4)));
  }

  @ParameterizedTest
  @CsvSource({
    "8, 8, 4",
    "12, 12, 6",
    "16, 16, 8",
    "16, 15, 2",
    "24, 24, 12",
    "32, 11, 5",
    "32, 32, 16"
  })
  void widerCoreIsNeverSlower(int m, int n, int k) {
    var code = Codes.of(m, n, k);
    List<Integer> latencies =
        IntStream.rangeClosed(1, n)
            .mapToObj(b -> Core.DECODER.latency(Designs.pipelined(code, b)))
            .toList();
    assertEquals(latencies.stream().sorted(Collections.reverseOrder()).toList(), latencies);
  }

  @ParameterizedTest
  @EnumSource
  void resetOnAnyClockDropsAllThatWasInFlightAndTheNextWordIsRight(Core core) throws IOException {
    for (Design design : List.of(Designs.SERIAL, Designs.WORD_A_CLOCK, Designs.ERASURES)) {
      resetOnEachClock(design, core);
    }
  }

  private static void resetOnEachClock(Design design, Core core) throws IOException {
    Rig rig = Rig.of(design);
    var stimulus = new Stimulus(design, core, 1);
    int select = core == Core.ENCODER ? Simulator.ENCODE : 0;
    try (Simulator simulator = Designs.simulator(design)) {
      // Frames that are short, right and long; a sink that is ready, and one that never is.
      for (int length : new int[] {2, design.beats(core.inputs(design)), 100}) {
        for (int ready : new int[] {Simulator.READY, 0}) {
          for (int clocks = 1; clocks <= 60; clocks++) {
            for (int i = 1; i <= clocks; i++) {
              int last = i % length == 0 ? Simulator.LAST : 0;
              simulator.tick(select | ready | Simulator.VALID | last, 4L * i);
            }
            // A run begins with a reset of one clock.
            Coverage coverage =
                new LockStep(rig, core, simulator, clocks).run(Stream.of(stimulus.wellFormed()));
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
