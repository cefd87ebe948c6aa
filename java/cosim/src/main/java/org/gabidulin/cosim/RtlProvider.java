package org.gabidulin.cosim;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.batch.InstructionSet;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.engine.EngineProvider;
import org.gabidulin.codes.internal.engine.Kernel;
import org.gabidulin.codes.internal.engine.Kernels;
import org.gabidulin.codes.internal.reference.PlainCode;
import org.jspecify.annotations.Nullable;

/** Offers the {@code rtl} engine, and only to those who name it. */
public final class RtlProvider implements EngineProvider {
  /** For {@link java.util.ServiceLoader}. */
  public RtlProvider() {}

  @Override
  public List<Status> statuses() {
    return List.of(
        new Status(Engine.RTL.name(), InstructionSet.PORTABLE.name(), Verilator.whyNot()));
  }

  @Override
  public Optional<Kernel> open(PlainCode plain, String engine, @Nullable String cap) {
    if (!engine.equals(Engine.RTL.name())) {
      return Optional.empty();
    }
    GabidulinCode code =
        GabidulinCode.of(plain.field(), plain.points(), plain.k())
            .withS(plain.s())
            .withSystematic(plain.isSystematic());
    Core.requireSupported(code);
    Optional<String> whyNot = Verilator.whyNot();
    if (whyNot.isPresent()) {
      throw Kernels.cannotServe(engine, whyNot.get());
    }
    try {
      Path library = new Verilator(false).library(code, Verilator.design(code));
      return Optional.of(new RtlKernel(code, new Simulator(library, code)));
    } catch (IOException | LinkageError e) {
      throw Kernels.cannotServe(engine, "it has no simulator: " + e.getMessage());
    }
  }
}
