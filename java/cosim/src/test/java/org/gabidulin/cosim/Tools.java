package org.gabidulin.cosim;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** A plain Maven build skips the tests whose tools are absent; {@code make test} installs them. */
final class Tools {
  private Tools() {}

  static void assume(String... tools) {
    for (String tool : tools) {
      assumeTrue(Verilator.onPath(tool), tool + " is not on the PATH");
    }
  }

  static void assumeSimulator() {
    assumeTrue(Verilator.whyNot().isEmpty(), () -> Verilator.whyNot().orElseThrow());
  }
}
