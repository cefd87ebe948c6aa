package org.gabidulin.cosim;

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
    return engine == EngineKind.RTL ? openPipelined(plain, 1) : Optional.empty();
  }

  @Override
  public Optional<Kernel> openPipelined(PlainCode plain, int symbolsPerBeat) {
    Design design = design(plain, symbolsPerBeat);
    var kernel = new RtlKernel(design);
    kernel.simulator(design);
    return Optional.of(kernel);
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
    return Optional.of(new RtlPairKernel(design(request.code(), 1)));
  }

  private static Design design(PlainCode plain, int symbolsPerBeat) {
    var design =
        new Design(
            GabidulinCode.of(plain.field(), plain.points(), plain.k())
                .withS(plain.s())
                .withSystematic(plain.isSystematic()),
            CoreOptions.pipelined(symbolsPerBeat));
    Optional<String> whyNot = Verilator.whyNot();
    if (whyNot.isPresent()) {
      throw Kernels.cannotServe(EngineKind.RTL, whyNot.get());
    }
    return design;
  }
}
