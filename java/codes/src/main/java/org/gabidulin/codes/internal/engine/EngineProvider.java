package org.gabidulin.codes.internal.engine;

import java.util.List;
import java.util.Optional;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.batch.EngineStatus;
import org.gabidulin.codes.batch.InstructionSet;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.jspecify.annotations.Nullable;

/** A source of engines, found by {@link java.util.ServiceLoader}. Making one must cost nothing. */
public interface EngineProvider {
  /** Returns whether each of its engines can run here. */
  List<EngineStatus> statuses();

  /**
   * Opens an engine. The result is empty if that engine is another provider's, or if it is {@link
   * Engine#AUTO} and this provider has nothing to offer.
   *
   * @param cap the widest instruction set allowed, or null for any
   * @throws IllegalArgumentException if the engine is this provider's but cannot serve
   */
  Optional<Kernel> open(GabidulinCode code, Engine engine, @Nullable InstructionSet cap);
}
