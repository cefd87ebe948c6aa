package org.gabidulin.codes.batch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.gabidulin.codes.internal.engine.EngineKind;
import org.gabidulin.codes.internal.engine.EngineProvider;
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
    var all = new ArrayList<EngineStatus>();
    all.add(new EngineStatus(Engine.REFERENCE, InstructionSet.PORTABLE, Optional.empty()));
    all.add(new EngineStatus(Engine.JAVA, InstructionSet.PORTABLE, Optional.empty()));
    for (EngineProvider.Status status : Kernels.statuses()) {
      all.add(
          new EngineStatus(
              Engine.valueOf(status.engine().name()),
              InstructionSet.valueOf(status.isa().name()),
              status.whyNot()));
    }
    for (Engine engine : Engine.values()) {
      if (engine != Engine.AUTO && all.stream().noneMatch(status -> status.engine == engine)) {
        all.add(
            new EngineStatus(
                engine,
                InstructionSet.PORTABLE,
                Optional.of(Kernels.absence(EngineKind.valueOf(engine.name())))));
      }
    }
    all.sort(Comparator.comparing(EngineStatus::engine));
    return List.copyOf(all);
  }

  /** Returns whether the engine can run here. */
  public boolean available() {
    return whyNot.isEmpty();
  }
}
