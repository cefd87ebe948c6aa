package org.gabidulin.cosim;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gabidulin.codes.internal.family.Models;

/**
 * A core's self-checking testbench, and its vectors. The testbench plays a beat as one vector: from
 * the low end tdata, then tid and s_axis_tuser if the core has them, then zeros up to a hex digit.
 */
final class Testbench {
  private final Design design;
  private final Core core;
  private final int idAt;
  private final int marksAt;
  private final int digits;

  Testbench(Design design, Core core) {
    this.design = design;
    this.core = core;
    idAt = core.inputLanes(design) * design.laneBits();
    marksAt = idAt + design.options().idBits();
    digits = (marksAt + (core.takesErasures(design) ? 2 : 0) + 3) / 4;
  }

  /** Returns the text of each file, by its path. */
  Map<String, String> files(String stem, Map<String, Object> templateValues) {
    var model = Models.of(design.code());
    List<Frame> in = ChosenFrames.of(design, core, 1);
    List<Frame> out = in.stream().map(frame -> core.answer(design, model, frame)).toList();
    var values = new HashMap<>(templateValues);
    values.put(
        "IN_BEATS", in.stream().mapToInt(frame -> beats(frame, core.inputLanes(design))).sum());
    values.put("OUT_BEATS", in.size() * design.beats(core.outputs(design)));
    values.put("LATENCY", core.latency(design));
    values.put("BEAT_BITS", 4 * digits);
    values.put("SIDE_CONNECTIONS", sideConnections());
    values.put(
        "ZEROS", zeros(design.lanes() * design.laneBits(), idAt) + zeros(marksAt, 4 * digits));
    return Map.of(
        stem + "_tb.v", Resources.filled("testbench/export/tb.v.in", values),
        stem + "_in.hex", hex(in, core.inputLanes(design)),
        stem + "_out.hex", hex(out, design.lanes()));
  }

  private static String zeros(int from, int to) {
    return from == to ? "" : "  assign out_data[%s:%s] = 0;\n".formatted(to - 1, from);
  }

  private static int beats(Frame frame, int lanes) {
    return (frame.data().size() + lanes - 1) / lanes;
  }

  private String sideConnections() {
    String id = "[" + (marksAt - 1) + ":" + idAt + "]),\n";
    return (marksAt == idAt
            ? ""
            : "      .s_axis_tid   (in_data" + id + "      .m_axis_tid   (out_data" + id)
        + (core.takesErasures(design)
            ? "      .s_axis_tuser (in_data[%s:%s]),\n".formatted(marksAt + 1, marksAt)
            : "");
  }

  /** Returns a line for each beat: its m_axis_tuser, its tlast and its vector. */
  private String hex(List<Frame> frames, int lanes) {
    String format = "%02x_%x_%0" + digits + "x\n";
    var text = new StringBuilder();
    for (Frame frame : frames) {
      int beats = beats(frame, lanes);
      for (int i = 0; i < beats; i++) {
        text.append(
            format.formatted(frame.user(), i == beats - 1 ? 1 : 0, vector(frame, i, lanes)));
      }
    }
    return text.toString();
  }

  private BigInteger vector(Frame frame, int beat, int lanes) {
    BigInteger vector = field(frame.id(beat), idAt).or(field(frame.mark(beat), marksAt));
    for (int lane = 0; lane < lanes; lane++) {
      vector = vector.or(field(frame.at(beat * lanes + lane), lane * design.laneBits()));
    }
    return vector;
  }

  private static BigInteger field(long value, int at) {
    return BigInteger.valueOf(value).shiftLeft(at);
  }
}
