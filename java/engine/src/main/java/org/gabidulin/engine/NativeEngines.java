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
import org.gabidulin.codes.internal.engine.PairKernel;
import org.gabidulin.codes.internal.engine.PairRequest;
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
    addStatuses(statuses, Engine.CLMUL, PORTABLE, AVX2, AVX512, NEON);
    addStatuses(statuses, Engine.NORMAL, PORTABLE, AVX2, AVX512, NEON);
    return statuses;
  }

  @Override
  public List<Status> faultyRows() {
    var faulty = new ArrayList<Status>();
    String name;
    for (int path = 0;
        RowsCore.FAILURE.isEmpty() && (name = RowsCore.gabidulin_rows_name(path)) != null;
        path++) {
      String reason = RowsCore.gabidulin_rows_why_unavailable(path);
      if (reason != null && Core.isFailedCheck(reason)) {
        faulty.add(new Status("rows", name, Optional.of(reason)));
      }
    }
    return faulty;
  }

  private static void addStatuses(List<Status> to, Engine engine, InstructionSet... isas) {
    for (InstructionSet isa : isas) {
      to.add(
          new Status(
              engine.name(), isa.name(), Core.FAILURE.or(() -> whyUnavailable(engine, isa))));
    }
  }

  private static Optional<String> whyUnavailable(Engine engine, @Nullable InstructionSet isa) {
    return Optional.ofNullable(
        Core.gabidulin_why_unavailable(Core.ENGINES.indexOf(engine), Core.isaNumber(isa)));
  }

  @Override
  public Optional<Kernel> open(PlainCode code, String name, @Nullable String widest) {
    return openPairs(PairRequest.of(code, name, widest)).map(Kernel.class::cast);
  }

  @Override
  public Optional<PairKernel> openPairs(PairRequest request) {
    String name = request.engine();
    String widest = request.cap();
    Engine engine = Engine.valueOf(name);
    InstructionSet cap = widest == null ? null : InstructionSet.valueOf(widest);
    if (!Core.ENGINES.contains(engine) || (engine == Engine.AUTO && Core.FAILURE.isPresent())) {
      return Optional.empty();
    }
    if (Core.FAILURE.isPresent()) {
      throw Kernels.cannotServe(name, Core.FAILURE.get());
    }
    var plan = new NativePlan(request);
    int status = plan.open();
    if (status == Core.OK) {
      return Optional.of(new NativeKernel(request, plan));
    }
    if (engine == Engine.AUTO && status == Core.UNSUPPORTED_CPU) {
      return Optional.empty(); // every kernel for this code has failed its check
    }
    throw Kernels.cannotServe(name, cause(status, request.code(), engine, cap));
  }

  private static String cause(
      int status, PlainCode code, Engine engine, @Nullable InstructionSet cap) {
    return switch (status) {
      case Core.UNSUPPORTED_CPU ->
          whyUnavailable(engine, null)
              .or(() -> whyUnavailable(engine, cap).filter(Core::isFailedCheck))
              .orElse("it has no kernel for the instruction set " + cap);
      case Core.UNSUPPORTED_FIELD ->
          "it needs elements of 8, 16, 24, ... 128 bits, but these have "
              + code.field().primeDegree();
      default -> Core.gabidulin_status_text(status);
    };
  }
}
