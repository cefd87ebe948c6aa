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
          "gabidulin_ages",
          "gabidulin_answer_queue",
          "gabidulin_bit_matrix",
          "gabidulin_butterflies",
          "gabidulin_corrector",
          "gabidulin_counter",
          "gabidulin_decoder",
          "gabidulin_delay",
          "gabidulin_divider",
          "gabidulin_dot",
          "gabidulin_encoder",
          "gabidulin_erasure_decoder",
          "gabidulin_error_finder",
          "gabidulin_extension",
          "gabidulin_framer",
          "gabidulin_frobenius",
          "gabidulin_inverter",
          "gabidulin_karatsuba",
          "gabidulin_linear_map",
          "gabidulin_loop",
          "gabidulin_multiplier",
          "gabidulin_pair_decoder",
          "gabidulin_pair_solver",
          "gabidulin_pipelined_decoder",
          "gabidulin_pipelined_encoder",
          "gabidulin_poly_inverter",
          "gabidulin_poly_multiplier",
          "gabidulin_recurrence",
          "gabidulin_row_divider",
          "gabidulin_rows",
          "gabidulin_sizes",
          "gabidulin_skid_buffer",
          "gabidulin_spectrum",
          "gabidulin_stream_in",
          "gabidulin_stream_out",
          "gabidulin_twist",
          "gabidulin_word_delay",
          "gabidulin_word_in",
          "gabidulin_word_out",
          "gamma_delta_pair_step",
          "gamma_delta_step",
          "gamma_delta_syndrome_step");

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
