package org.gabidulin.cosim;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.engine.EngineKind;
import org.gabidulin.codes.internal.engine.EngineProvider;
import org.gabidulin.codes.internal.engine.IsaKind;
import org.gabidulin.codes.internal.engine.Kernel;
import org.gabidulin.codes.internal.engine.Kernels;
import org.gabidulin.codes.internal.engine.PairKernel;
import org.gabidulin.codes.internal.engine.PairRequest;
import org.gabidulin.codes.internal.reference.PlainCode;
import org.jspecify.annotations.Nullable;

/** Offers the {@code rtl} engine, and only to those who name it. */
public final class RtlProvider implements EngineProvider {
  /** For {@link java.util.ServiceLoader}. */
  public RtlProvider() {}

  @Override
  public List<Status> statuses() {
    return List.of(new Status(EngineKind.RTL, IsaKind.PORTABLE, Verilator.whyNot()));
  }

  @Override
  public Optional<Kernel> open(PlainCode plain, EngineKind engine, @Nullable IsaKind cap) {
    if (engine != EngineKind.RTL) {
      return Optional.empty();
    }
    Design design = design(plain, CoreOptions.DEFAULTS);
    return Optional.of(new RtlKernel(design, simulator(design)));
  }

  @Override
  public Optional<Kernel> openPipelined(PlainCode plain, int symbolsPerBeat) {
    Design design = design(plain, CoreOptions.pipelined(symbolsPerBeat));
    return Optional.of(new RtlKernel(design, simulator(design)));
  }

  @Override
  public Optional<PairKernel> openPairs(PairRequest request) {
    if (request.engine() != EngineKind.RTL) {
      return Optional.empty();
    }
    if (request.isAugmented() || request.constantTime()) {
      throw Kernels.cannotServe(
          request.engine(), "it has no augmented codes, and a simulation takes no constant time");
    }
    Design design = design(request.code(), CoreOptions.DEFAULTS.withErasures());
    return Optional.of(new RtlPairKernel(design, simulator(design)));
  }

  private static Design design(PlainCode plain, CoreOptions options) {
    return new Design(
        GabidulinCode.of(plain.field(), plain.points(), plain.k())
            .withS(plain.s())
            .withSystematic(plain.isSystematic()),
        options);
  }

  private static Simulator simulator(Design design) {
    Optional<String> whyNot = Verilator.whyNot();
    if (whyNot.isPresent()) {
      throw Kernels.cannotServe(EngineKind.RTL, whyNot.get());
    }
    try {
      return new Simulator(new Verilator(false).library(design, Verilator.sources(design)), design);
    } catch (IOException | LinkageError e) {
      throw Kernels.cannotServe(EngineKind.RTL, "it has no simulator: " + e.getMessage());
    }
  }
}
