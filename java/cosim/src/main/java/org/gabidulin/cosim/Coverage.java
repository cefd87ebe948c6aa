package org.gabidulin.cosim;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** How often a co-simulation met each case. */
final class Coverage {
  /**
   * The three outcomes split the frames, and the four pivot cases split the steps. On syndromes b2
   * is the row and b1 the pivot, and the steps of a word that has already failed have no case.
   */
  enum Case {
    FRAMES("frames"),
    DECODED("frames with a result"),
    UNDECODABLE("undecodable frames"),
    MALFORMED("framing errors"),
    STEPS("steps compared"),
    GAMMA_ZERO("pivot b2, as Gamma = 0"),
    DELTA_ZERO("pivot b1, as Delta = 0"),
    B2_BY_DEGREE("pivot b2, by degree"),
    B1_BY_DEGREE("pivot b1, by degree"),
    TIE("pivot by degree, on a tie"),
    DEPENDENT("pairs that make no step"),
    INPUT_IDLE("clocks with no beat offered"),
    INPUT_REFUSED("clocks with the input held up"),
    OUTPUT_REFUSED("clocks with the output held up"),
    RESETS("resets in mid-stream");

    private final String label;

    Case(String label) {
      this.label = label;
    }

    /** On syndromes Γ is never zero: it starts as 1, and is replaced only by a Δ that is not. */
    boolean appliesTo(Rig rig, Core core) {
      boolean stepped = core == Core.DECODER && rig.cells() > 0;
      return switch (this) {
        case MALFORMED -> !new Stimulus(rig.design(), core, 0).flaws().isEmpty();
        case UNDECODABLE -> core == Core.DECODER && rig.design().checks() > 0;
        case STEPS, DELTA_ZERO, B2_BY_DEGREE, B1_BY_DEGREE, TIE -> stepped;
        case GAMMA_ZERO -> stepped && rig.design().kind() != DecoderKind.PIPELINED;
        case DEPENDENT -> stepped && rig.design().isOnPairs();
        default -> true;
      };
    }
  }

  private final Map<Case, Long> counts = new EnumMap<>(Case.class);

  void count(Case met) {
    counts.merge(met, 1L, Long::sum);
  }

  /** Counts a step. A tie is one in which the degrees alone would leave the choice open. */
  void countStep(boolean gammaIsZero, boolean deltaIsZero, boolean pivotIsB2, boolean tie) {
    count(Case.STEPS);
    if (gammaIsZero || deltaIsZero) {
      count(gammaIsZero ? Case.GAMMA_ZERO : Case.DELTA_ZERO);
    } else {
      count(pivotIsB2 ? Case.B2_BY_DEGREE : Case.B1_BY_DEGREE);
      if (tie) {
        count(Case.TIE);
      }
    }
  }

  long of(Case met) {
    return counts.getOrDefault(met, 0L);
  }

  /** Returns the count of each case that applies to a core, by its label. */
  Map<String, Long> counts(Rig rig, Core core) {
    var labelled = new LinkedHashMap<String, Long>();
    for (Case each : Case.values()) {
      if (each.appliesTo(rig, core)) {
        labelled.put(each.label, of(each));
      }
    }
    return labelled;
  }
}
