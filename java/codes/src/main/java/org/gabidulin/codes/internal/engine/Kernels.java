package org.gabidulin.codes.internal.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.batch.EngineStatus;
import org.gabidulin.codes.batch.InstructionSet;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.sliced.JavaKernel;
import org.jspecify.annotations.Nullable;

/** Chooses among the built-in engines and those of the providers. */
public final class Kernels {
  private static final List<EngineProvider> PROVIDERS = loadProviders();

  private Kernels() {}

  private static List<EngineProvider> loadProviders() {
    var providers = new ArrayList<EngineProvider>();
    ServiceLoader.load(EngineProvider.class, Kernels.class.getClassLoader())
        .forEach(providers::add);
    return List.copyOf(providers);
  }

  /**
   * Opens an engine.
   *
   * @throws IllegalArgumentException if it cannot serve
   */
  public static Kernel open(GabidulinCode code, Engine engine, @Nullable InstructionSet cap) {
    boolean binary = code.field().characteristic() == 2;
    if (engine == Engine.REFERENCE || (engine == Engine.AUTO && !binary)) {
      return new ReferenceKernel(code);
    }
    if (!binary) {
      throw cannotServe(engine, "it needs characteristic 2, and the field is " + code.field());
    }
    return switch (engine) {
      case JAVA -> new JavaKernel(code);
      case AUTO -> openNative(code, cap).orElseGet(() -> new FallbackKernel(code));
      default -> provide(code, engine, cap).orElseThrow(() -> cannotServe(engine, absence(engine)));
    };
  }

  /** Opens the best native engine, if any can serve. */
  public static Optional<Kernel> openNative(GabidulinCode code, @Nullable InstructionSet cap) {
    return code.field().characteristic() == 2 ? provide(code, Engine.AUTO, cap) : Optional.empty();
  }

  private static Optional<Kernel> provide(
      GabidulinCode code, Engine engine, @Nullable InstructionSet cap) {
    for (EngineProvider provider : PROVIDERS) {
      Optional<Kernel> kernel = provider.open(code, engine, cap);
      if (kernel.isPresent()) {
        return kernel;
      }
    }
    return Optional.empty();
  }

  /** Returns the refusal of an engine that was asked for by name. */
  public static IllegalArgumentException cannotServe(Engine engine, String reason) {
    return new IllegalArgumentException("the engine " + engine + " cannot serve: " + reason);
  }

  private static String absence(Engine engine) {
    return (engine == Engine.RTL ? "gabidulin-cosim" : "gabidulin-engine")
        + " is not on the class path";
  }

  /** Lists every engine but {@link Engine#AUTO}, in their declared order. */
  public static List<EngineStatus> statuses() {
    var all = new ArrayList<EngineStatus>();
    all.add(new EngineStatus(Engine.REFERENCE, InstructionSet.PORTABLE, Optional.empty()));
    all.add(new EngineStatus(Engine.JAVA, InstructionSet.PORTABLE, Optional.empty()));
    PROVIDERS.forEach(provider -> all.addAll(provider.statuses()));
    for (Engine engine : Engine.values()) {
      if (engine != Engine.AUTO && all.stream().noneMatch(status -> status.engine() == engine)) {
        all.add(new EngineStatus(engine, InstructionSet.PORTABLE, Optional.of(absence(engine))));
      }
    }
    all.sort(Comparator.comparing(EngineStatus::engine));
    return List.copyOf(all);
  }
}
