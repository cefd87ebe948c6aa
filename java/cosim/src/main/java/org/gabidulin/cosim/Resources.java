package org.gabidulin.cosim;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The files of rtl/ and testbench/ that travel in the jar. */
final class Resources {
  /** Every module of rtl/. */
  static final List<String> MODULES =
      List.of(
          "gabidulin_bit_matrix",
          "gabidulin_corrector",
          "gabidulin_counter",
          "gabidulin_decoder",
          "gabidulin_divider",
          "gabidulin_encoder",
          "gabidulin_frobenius",
          "gabidulin_inverter",
          "gabidulin_linear_map",
          "gabidulin_multiplier",
          "gabidulin_skid_buffer",
          "gabidulin_stream_in",
          "gabidulin_stream_out",
          "gabidulin_word_delay",
          "gamma_delta_step");

  private Resources() {}

  /** Returns a file's text, by its path from the project's root. */
  static String text(String path) {
    try (InputStream in = Objects.requireNonNull(Resources.class.getResourceAsStream(path), path)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a template's text, with each {@code @KEY@} replaced. */
  static String filled(String path, Map<String, ?> values) {
    String text = text(path);
    for (var value : values.entrySet()) {
      text = text.replace("@" + value.getKey() + "@", value.getValue().toString());
    }
    return text;
  }
}
