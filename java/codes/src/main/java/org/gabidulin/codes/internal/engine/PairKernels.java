package org.gabidulin.codes.internal.engine;

import java.util.List;
import java.util.Optional;

/** Chooses the engine for pairs, augmented codes and constant time. */
public final class PairKernels {
  private PairKernels() {}

  /**
   * Opens an engine. The automatic choice is the reference model where no provider serves.
   *
   * @throws IllegalArgumentException if it cannot serve
   */
  public static PairKernel open(PairRequest request) {
    if (request.isAugmented()) {
      request.require(request.code().n(), request.tail(), 0);
    }
    return openProvided(request).orElseGet(() -> new ReferencePairKernel(request));
  }

  /** As {@link #open}, but the result is empty where that would open the reference model. */
  public static Optional<PairKernel> openProvided(PairRequest request) {
    EngineKind engine = request.engine();
    boolean binary = request.code().field().characteristic() == 2;
    boolean builtIn = engine == EngineKind.REFERENCE || engine == EngineKind.JAVA;
    for (EngineProvider provider :
        binary && !builtIn ? Kernels.PROVIDERS : List.<EngineProvider>of()) {
      Optional<PairKernel> kernel = provider.openPairs(request);
      if (kernel.isPresent()) {
        return kernel;
      }
    }
    if (request.constantTime()) {
      throw Kernels.cannotServe(
          engine,
          "constant time needs a native engine, and so characteristic 2; for public data, decline it"
              + " with BatchOptions.withVariableTime(), or on the command line with --variable-time");
    }
    if (engine == EngineKind.AUTO || engine == EngineKind.REFERENCE) {
      return Optional.empty();
    }
    throw Kernels.cannotServe(engine, whyNot(request, binary));
  }

  private static String whyNot(PairRequest request, boolean binary) {
    if (request.engine() == EngineKind.JAVA) {
      return "it takes only plain words, without erasures";
    }
    return binary
        ? Kernels.absence(request.engine()) + ", or it takes only plain words, without erasures"
        : "it needs characteristic 2, and the field is " + request.code().field();
  }
}
