package org.gabidulin.codes.internal.engine;

import java.util.List;
import java.util.Optional;
import org.gabidulin.codes.internal.reference.PlainCode;
import org.jspecify.annotations.Nullable;

/** A source of engines, found by {@link java.util.ServiceLoader}. Making one must cost nothing. */
public interface EngineProvider {
  /** Whether an engine can run here on an instruction set, and if not, why. */
  record Status(EngineKind engine, IsaKind isa, Optional<String> whyNot) {}

  /** A path of the packets' row operations that has failed its check, and how. */
  record FaultyRows(String path, String reason) {}

  /** Returns the status of each of its engines. */
  List<Status> statuses();

  /** Returns each path of the packets' row operations that has failed its check. */
  default List<FaultyRows> faultyRows() {
    return List.of();
  }

  /**
   * Opens an engine. The result is empty if that engine is another provider's, or if it is the
   * automatic choice and this provider has nothing to offer.
   *
   * @param cap the widest instruction set allowed, or null for any
   * @throws IllegalArgumentException if the engine is this provider's but cannot serve
   */
  Optional<Kernel> open(PlainCode code, EngineKind engine, @Nullable IsaKind cap);

  /** Opens the pipelined Verilog cores of a width, if this is their provider. */
  default Optional<Kernel> openPipelined(PlainCode code, int symbolsPerBeat) {
    return Optional.empty();
  }

  /**
   * Opens an engine for pairs, under the rules of {@link #open}. One that cannot serve a tail, or
   * promise constant time, refuses a request for that.
   */
  default Optional<PairKernel> openPairs(PairRequest request) {
    return Optional.empty();
  }
}
