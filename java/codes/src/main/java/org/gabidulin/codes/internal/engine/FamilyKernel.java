package org.gabidulin.codes.internal.engine;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An engine that runs the Γ/Δ step on L + 1 rows, for one field, σ and list of points. The rules of
 * {@link Kernel} hold.
 */
public interface FamilyKernel extends AutoCloseable {
  /** The engine and the instruction set that take a batch. */
  record Route(EngineKind engine, IsaKind isa) {}

  /**
   * Returns what would run a job on so many words, or nothing if it is past the engine's limits.
   */
  Optional<Route> route(FamilyJob job, int count);

  /** Runs a job that has a route. Only a task that gives messages or ranks takes {@code ranks}. */
  void run(
      FamilyJob job,
      ByteBuffer in,
      ByteBuffer out,
      @Nullable ByteBuffer ranks,
      int first,
      int count);

  @Override
  void close();

  /**
   * Opens the engine that a request names. The result is empty where the reference model serves.
   *
   * @throws IllegalArgumentException if it cannot serve
   */
  static Optional<FamilyKernel> open(PairRequest request) {
    if (request.engine() == EngineKind.JAVA || request.engine() == EngineKind.RTL) {
      throw Kernels.cannotServe(request.engine(), "it has no kernel for this family");
    }
    return PairKernels.openProvided(request.asExtended()).flatMap(PairKernel::families);
  }
}
