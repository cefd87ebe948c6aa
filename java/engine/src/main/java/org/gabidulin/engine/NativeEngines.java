package org.gabidulin.engine;

import static org.gabidulin.codes.internal.engine.IsaKind.AVX2;
import static org.gabidulin.codes.internal.engine.IsaKind.AVX512;
import static org.gabidulin.codes.internal.engine.IsaKind.NEON;
import static org.gabidulin.codes.internal.engine.IsaKind.PORTABLE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.gabidulin.codes.internal.engine.EngineKind;
import org.gabidulin.codes.internal.engine.EngineProvider;
import org.gabidulin.codes.internal.engine.IsaKind;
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
    addStatuses(statuses, EngineKind.BITSLICED, PORTABLE, AVX2, AVX512, NEON);
    addStatuses(statuses, EngineKind.GFNI, AVX2, AVX512);
    addStatuses(statuses, EngineKind.CLMUL, PORTABLE, AVX2, AVX512, NEON);
    addStatuses(statuses, EngineKind.NORMAL, PORTABLE, AVX2, AVX512, NEON);
    return statuses;
  }

  @Override
  public List<FaultyRows> faultyRows() {
    var faulty = new ArrayList<FaultyRows>();
    String name;
    for (int path = 0;
        RowsCore.FAILURE.isEmpty() && (name = RowsCore.gabidulin_rows_name(path)) != null;
        path++) {
      String reason = RowsCore.gabidulin_rows_why_unavailable(path);
      if (reason != null && Core.isFailedCheck(reason)) {
        faulty.add(new FaultyRows(name, reason));
      }
    }
    return faulty;
  }

  private static void addStatuses(List<Status> to, EngineKind engine, IsaKind... isas) {
    for (IsaKind isa : isas) {
      to.add(new Status(engine, isa, Core.FAILURE.or(() -> whyUnavailable(engine, isa))));
    }
  }

  private static Optional<String> whyUnavailable(EngineKind engine, @Nullable IsaKind isa) {
    return Optional.ofNullable(
        Core.gabidulin_why_unavailable(Core.ENGINES.indexOf(engine), Core.isaNumber(isa)));
  }

  @Override
  public Optional<Kernel> open(PlainCode code, EngineKind engine, @Nullable IsaKind cap) {
    return openPairs(PairRequest.of(code, engine, cap)).map(Kernel.class::cast);
  }

  @Override
  public Optional<PairKernel> openPairs(PairRequest request) {
    EngineKind engine = request.engine();
    IsaKind cap = request.cap();
    if (!Core.ENGINES.contains(engine) || (engine == EngineKind.AUTO && Core.FAILURE.isPresent())) {
      return Optional.empty();
    }
    if (Core.FAILURE.isPresent()) {
      throw Kernels.cannotServe(engine, Core.FAILURE.get());
    }
    var plan = new NativePlan(request);
    int status = plan.open();
    if (status == Core.OK) {
      return Optional.of(new NativeKernel(request, plan));
    }
    if (engine == EngineKind.AUTO && status == Core.UNSUPPORTED_CPU) {
      return Optional.empty(); // every kernel for this code has failed its check
    }
    throw Kernels.cannotServe(engine, cause(status, request.code(), engine, cap));
  }

  private static String cause(
      int status, PlainCode code, EngineKind engine, @Nullable IsaKind cap) {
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
