package org.gabidulin.cosim;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How often a co-simulation met each case. */
final class Coverage {
  /**
   * The three outcomes split the frames, and the four pivot cases split the steps. On syndromes b2
   * is the row and b1 the pivot, and the steps of a word that has already failed have no case.
   */
  enum Case {
    FRAMES("frames"),
    DECODED("  with a result"),
    UNDECODABLE("  undecodable"),
    MALFORMED("  framing errors"),
    STEPS("steps compared"),
    GAMMA_ZERO("  pivot b2, as Gamma = 0"),
    DELTA_ZERO("  pivot b1, as Delta = 0"),
    B2_BY_DEGREE("  pivot b2, by degree"),
    B1_BY_DEGREE("  pivot b1, by degree"),
    TIE("    on a tie"),
    INPUT_IDLE("clocks with no beat offered"),
    INPUT_REFUSED("clocks with the input held up"),
    OUTPUT_REFUSED("clocks with the output held up");

    private final String label;

    Case(String label) {
      this.label = label;
    }
  }

  private final Map<Case, Long> counts = new EnumMap<>(Case.class);

  void count(Case met) {
    counts.merge(met, 1L, Long::sum);
  }

  long of(Case met) {
    return counts.getOrDefault(met, 0L);
  }

  @Override
  public String toString() {
    return Stream.of(Case.values())
        .map(met -> "  %-32s%,10d%n".formatted(met.label, of(met)))
        .collect(Collectors.joining());
  }
}
