package org.gabidulin.codes.batch;

import java.util.List;
import java.util.Optional;
import org.gabidulin.codes.internal.engine.Kernels;

/**
 * Whether an engine can run here on an instruction set.
 *
 * @param engine the engine
 * @param isa the instruction set
 * @param whyNot the reason that it cannot, or empty if it can
 */
public record EngineStatus(Engine engine, InstructionSet isa, Optional<String> whyNot) {
  /** Lists every engine, once for each instruction set that it is written for. */
  public static List<EngineStatus> all() {
    return Kernels.statuses();
  }

  /** Returns whether the engine can run here. */
  public boolean available() {
    return whyNot.isEmpty();
  }
}
