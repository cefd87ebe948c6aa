package org.gabidulin.codes.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.gabidulin.codes.internal.reference.PlainCode;
import org.jspecify.annotations.Nullable;

/** Chooses among the built-in engines and those of the providers. */
public final class Kernels {
  static final List<EngineProvider> PROVIDERS = loadProviders();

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
  public static Kernel open(PlainCode code, EngineKind engine, @Nullable IsaKind cap) {
    boolean binary = code.field().characteristic() == 2;
    if (engine == EngineKind.REFERENCE) {
      return new ReferenceKernel(code);
    }
    if (!binary && (engine == EngineKind.AUTO || engine == EngineKind.JAVA)) {
      return new OddKernel(code);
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

  /** Opens an engine that decodes a single word faster than the reference model, if any does. */
  public static Optional<Kernel> openForWords(PlainCode code) {
    return code.field().characteristic() == 2
        ? openNative(code, null)
        : Optional.of(new OddKernel(code));
  }

  /**
   * Opens the pipelined Verilog cores.
   *
   * @throws IllegalArgumentException if the engine is another, or they cannot serve
   */
  public static Kernel openPipelined(PlainCode code, EngineKind engine, int symbolsPerBeat) {
    if (engine != EngineKind.RTL) {
      throw cannotServe(engine, "only the engine rtl takes a number of symbols per beat");
    }
    return PROVIDERS.stream()
        .flatMap(provider -> provider.openPipelined(code, symbolsPerBeat).stream())
        .findFirst()
        .orElseThrow(() -> cannotServe(engine, absence(engine)));
  }

  /** Opens the best native engine, if any can serve. */
  public static Optional<Kernel> openNative(PlainCode code, @Nullable IsaKind cap) {
    return code.field().characteristic() == 2
        ? provide(code, EngineKind.AUTO, cap)
        : Optional.empty();
  }

  private static Optional<Kernel> provide(
      PlainCode code, EngineKind engine, @Nullable IsaKind cap) {
    for (EngineProvider provider : PROVIDERS) {
      Optional<Kernel> kernel = provider.open(code, engine, cap);
      if (kernel.isPresent()) {
        return kernel;
      }
    }
    return Optional.empty();
  }

  /** Returns the refusal of an engine that was asked for by name. */
  public static IllegalArgumentException cannotServe(EngineKind engine, String reason) {
    return new IllegalArgumentException("the engine " + engine + " cannot serve: " + reason);
  }

  /** Returns why an engine that no provider offers is missing. */
  public static String absence(EngineKind engine) {
    return (engine == EngineKind.RTL ? "gabidulin-cosim" : "gabidulin-engine")
        + " is not on the class path";
  }

  /** Returns what the providers say of their engines. */
  public static List<EngineProvider.Status> statuses() {
    return PROVIDERS.stream().flatMap(provider -> provider.statuses().stream()).toList();
  }

  /** Lists the paths of the packets' row operations that have failed their checks. */
  public static List<EngineProvider.FaultyRows> faultyRows() {
    return PROVIDERS.stream().flatMap(provider -> provider.faultyRows().stream()).toList();
  }
}
