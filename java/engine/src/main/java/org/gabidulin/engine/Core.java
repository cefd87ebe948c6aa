package org.gabidulin.engine;

import java.util.List;
import java.util.Optional;
import org.gabidulin.codes.internal.engine.EngineKind;
import org.gabidulin.codes.internal.engine.IsaKind;
import org.jspecify.annotations.Nullable;

/**
 * The functions of gabidulin.h and binding.c, directly mapped. The library is built for 64-bit
 * systems only, so pointers and sizes travel as longs, which JNA passes without any conversion.
 */
final class Core {
  /** Why none of the functions may be called, if so. */
  static final Optional<String> FAILURE = NativeLoader.bind(Core.class);

  static final int OK = 0;
  static final int UNSUPPORTED_CPU = 7;
  static final int UNSUPPORTED_FIELD = 8;
  static final int OUT_OF_MEMORY = 9;

  /** In the order of gabidulin_engine. */
  static final List<EngineKind> ENGINES =
      List.of(
          EngineKind.AUTO,
          EngineKind.BITSLICED,
          EngineKind.GFNI,
          EngineKind.CLMUL,
          EngineKind.NORMAL);

  /** In the order of gabidulin_isa, whose 0 stands for no cap. */
  private static final List<IsaKind> ISAS =
      List.of(IsaKind.PORTABLE, IsaKind.AVX2, IsaKind.AVX512, IsaKind.NEON);

  private Core() {}

  static int isaNumber(@Nullable IsaKind isa) {
    return isa == null ? 0 : ISAS.indexOf(isa) + 1;
  }

  static IsaKind isa(int number) {
    return ISAS.get(number - 1);
  }

  /** Whether a kernel's reason for being unavailable is that of check/verdict.h. */
  static boolean isFailedCheck(String reason) {
    return reason.contains("known-answer");
  }

  static native String gabidulin_status_text(int status);

  static native @Nullable String gabidulin_why_unavailable(int engine, int isa);

  static native int gabidulin_plan_create_with(long code, long options, long plan);

  static native void gabidulin_plan_free(long plan);

  static native int gabidulin_plan_engine(long plan, long count);

  static native int gabidulin_plan_isa(long plan, long count);

  static native long gabidulin_plan_bytes(long plan);

  static native long gabidulin_workspace_size(long plan);

  static native int gabidulin_request_encode(long request);

  static native int gabidulin_request_decode(long request);

  static native long gabidulin_request_batch(long request);

  static native long gabidulin_request_family(long request);

  static native int gabidulin_family_route(long request);
}
