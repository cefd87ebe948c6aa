package org.gabidulin.engine;

import java.util.List;
import java.util.stream.Stream;
import org.gabidulin.codes.batch.BatchOptions;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.batch.EngineStatus;
import org.gabidulin.codes.batch.InstructionSet;
import org.gabidulin.codes.gabidulin.GabidulinCode;

/** An engine on an instruction set. The one list of them drives every suite. */
record Backend(Engine engine, InstructionSet isa) {
  static final Backend REFERENCE = new Backend(Engine.REFERENCE, InstructionSet.PORTABLE);

  /** Fails rather than leave out engines that a run is meant to test. */
  static List<Backend> all() {
    for (EngineStatus status : EngineStatus.all()) {
      String reason = status.whyNot().orElse("");
      boolean emulated = status.engine() == Engine.GFNI || status.isa() == InstructionSet.AVX512;
      if (Core.isFailedCheck(reason)
          || (emulated && Boolean.getBoolean("gabidulin.emulated") && !status.available())) {
        throw new AssertionError(status);
      }
    }
    return EngineStatus.all().stream()
        .filter(EngineStatus::available)
        .flatMap(
            status -> {
              var named = new Backend(status.engine(), status.isa());
              return status.engine() == Engine.BITSLICED
                  ? Stream.of(named, new Backend(Engine.AUTO, status.isa()))
                  : Stream.of(named);
            })
        .toList();
  }

  static List<Backend> fast() {
    return all().stream().filter(backend -> !backend.equals(REFERENCE)).toList();
  }

  boolean serves(GabidulinCode code) {
    int bits = code.field().primeDegree();
    return engine != Engine.GFNI || (bits % 8 == 0 && bits <= 128);
  }

  BatchOptions options() {
    return BatchOptions.defaults().withEngine(engine).withIsa(isa);
  }

  @Override
  public String toString() {
    return engine + " on " + isa;
  }
}
