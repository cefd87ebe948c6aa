package org.gabidulin.engine;

import static org.gabidulin.codes.batch.InstructionSet.AVX2;
import static org.gabidulin.codes.batch.InstructionSet.AVX512;
import static org.gabidulin.codes.batch.InstructionSet.NEON;
import static org.gabidulin.codes.batch.InstructionSet.PORTABLE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.batch.InstructionSet;
import org.gabidulin.codes.internal.engine.EngineProvider;
import org.gabidulin.codes.internal.engine.Kernel;
import org.gabidulin.codes.internal.engine.Kernels;
import org.gabidulin.codes.internal.reference.PlainCode;
import org.jspecify.annotations.Nullable;

/** Provides the engines of the native library. */
public final class NativeEngines implements EngineProvider {
  /** Loads nothing yet. */
  public NativeEngines() {}

  @Override
  public List<Status> statuses() {
    var statuses = new ArrayList<Status>();
    addStatuses(statuses, Engine.BITSLICED, PORTABLE, AVX2, AVX512, NEON);
    addStatuses(statuses, Engine.GFNI, AVX2, AVX512);
    addStatuses(statuses, Engine.CLMUL, PORTABLE, AVX2, AVX512);
    return statuses;
  }

  private static void addStatuses(List<Status> to, Engine engine, InstructionSet... isas) {
    for (InstructionSet isa : isas) {
      to.add(
          new Status(
              engine.name(), isa.name(), Core.FAILURE.or(() -> whyUnavailable(engine, isa))));
    }
  }

  private static Optional<String> whyUnavailable(Engine engine, InstructionSet isa) {
    return Optional.ofNullable(
        Core.gabidulin_why_unavailable(Core.ENGINES.indexOf(engine), Core.isaNumber(isa)));
  }

  @Override
  public Optional<Kernel> open(PlainCode code, String name, @Nullable String widest) {
    Engine engine = Engine.valueOf(name);
    InstructionSet cap = widest == null ? null : InstructionSet.valueOf(widest);
    if (!Core.ENGINES.contains(engine) || (engine == Engine.AUTO && Core.FAILURE.isPresent())) {
      return Optional.empty();
    }
    if (Core.FAILURE.isPresent()) {
      throw Kernels.cannotServe(name, Core.FAILURE.get());
    }
    return Optional.of(new NativeKernel(code, NativePlan.create(code, engine, cap)));
  }
}
