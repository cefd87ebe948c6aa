package org.gabidulin.engine;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The functions of native/src/rows/rows.h, directly mapped in the manner of {@link Core}. */
final class RowsCore {
  /** Why none of the functions may be called, if so. */
  static final Optional<String> FAILURE = NativeLoader.bind(RowsCore.class);

  private RowsCore() {}

  static native @Nullable String gabidulin_rows_name(int path);

  static native @Nullable String gabidulin_rows_why_unavailable(int path);

  static native int gabidulin_rows_usable(int path);

  static native int gabidulin_rows_kinds();

  static native int gabidulin_rows_tables_size();

  static native void gabidulin_rows_prepare(long tables, int modulus);

  static native void gabidulin_request_rows(long request);
}
