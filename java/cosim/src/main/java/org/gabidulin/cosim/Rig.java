package org.gabidulin.cosim;

import java.io.IOException;

/**
 * What testbench/cosim_top.v is built around.
 *
 * @param design what the cores must do
 * @param sources the cores
 * @param probed whether the decoder's steps are watched, as well as its ports
 */
record Rig(Design design, Sources sources, boolean probed) {
  static Rig of(Design design) {
    return new Rig(design, Sources.of(design), true);
  }

  /** Returns the cells that cosim_top.v shows of the decoder's steps. */
  int cells() {
    int t = design.radius();
    return !probed
        ? 0
        : switch (design.kind()) {
          case SERIAL -> t == 0 ? 0 : 2 * (design.checks() + 2 * t + 1);
          case PIPELINED -> t == 0 ? 0 : design.checks() * (2 * t + 6);
          case ERASURES, PAIRS -> 2 * (design.code().n() + design.checks() + 1);
        };
  }

  /** Builds a simulator, unless the cache has it, and starts it. */
  Simulator open(boolean waveforms) throws IOException {
    return new Simulator(new Verilator(waveforms).library(this), this);
  }
}
