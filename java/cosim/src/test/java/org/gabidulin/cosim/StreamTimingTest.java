package org.gabidulin.cosim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

    static Beats of(Design design, Core core) throws IOException {
      try (Simulator simulator = Cosimulation.simulator(design)) {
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

  static Stream<Design> quickDesigns() {
    return Stream.concat(LockStepTest.quickCodes().map(Design::serial), Designs.quick());
  }

  static Stream<Design> otherDesigns() {
    return Stream.concat(
        Stream.concat(LockStepTest.mainCodes(), LockStepTest.extremeCodes()).map(Design::serial),
        Stream.concat(Designs.main(), Designs.extreme()));
  }

  @ParameterizedTest
  @MethodSource("quickDesigns")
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

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("otherDesigns")
  void everyKindOfCodeStreamsWithoutGapsAtAFixedLatency(Design design) throws IOException {
    codewordsStreamWithoutGapsAtAFixedLatency(design);
  }

  @ParameterizedTest
  @MethodSource("org.gabidulin.cosim.Designs#quick")
  void latencyIsTheSameWheneverAWordComesAndWhateverItsErasures(Design design) throws IOException {
    var stimulus = new Stimulus(design, Core.DECODER, 1);
    try (Simulator simulator = Cosimulation.simulator(design)) {
      for (int pause = 0; pause < 32; pause++) {
        Frame frame = stimulus.next();
        var beats = new Beats(simulator);
        new StreamDriver(simulator, Core.DECODER, beats)
            .run(List.of(frame).iterator(), answer -> {});
        if (Core.DECODER.isWellFormed(design, frame)) {
          assertEquals(Core.DECODER.latency(design), beats.out.get(0) - Collections.max(beats.in));
        }
        IntStream.range(0, pause).forEach(i -> simulator.tick(Simulator.READY, 0));
      }
    }
  }

  @Test
  void latenciesAreThoseOfTheManual() {
    assertEquals(22, Core.DECODER.latency(Design.serial(Codes.BYTES)));
    assertEquals(34, Core.DECODER.latency(Design.serial(Codes.of(16, 16, 8))));
    assertEquals(58, Core.DECODER.latency(Designs.WORD_A_CLOCK));
    assertEquals(34, Core.DECODER.latency(Designs.ERASURES));
  }

  @ParameterizedTest
  @EnumSource
  void resetOnAnyClockDropsAllThatWasInFlightAndTheNextWordIsRight(Core core) throws IOException {
    for (Design design :
        List.of(Design.serial(Codes.BYTES), Designs.WORD_A_CLOCK, Designs.ERASURES)) {
      resetOnEachClock(design, core);
    }
  }

  private static void resetOnEachClock(Design design, Core core) throws IOException {
    var stimulus = new Stimulus(design, core, 1);
    int select = core == Core.ENCODER ? Simulator.ENCODE : 0;
    try (Simulator simulator = Cosimulation.simulator(design)) {
      // Frames that are short, right and long; a sink that is ready, and one that never is.
      for (int length : new int[] {2, design.beats(core.inputs(design)), 100}) {
        for (int ready : new int[] {Simulator.READY, 0}) {
          for (int clocks = 1; clocks <= 60; clocks++) {
            for (int i = 1; i <= clocks; i++) {
              int last = i % length == 0 ? Simulator.LAST : 0;
              simulator.tick(select | ready | Simulator.VALID | last, 4L * i);
            }
            simulator.tick(select | Simulator.RESET, 0);
            assertFalse(simulator.isHigh(Pin.IN_READY) || simulator.isHigh(Pin.OUT_VALID));
            Coverage coverage =
                new LockStep(design, core, simulator, clocks).run(Stream.of(stimulus.wellFormed()));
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
