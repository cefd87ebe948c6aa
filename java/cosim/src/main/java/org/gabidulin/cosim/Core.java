package org.gabidulin.cosim;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.internal.reference.UniqueDecoding;
import org.gabidulin.cosim.Design.Kind;

/** The two cores of a design, and what each must do at its ports. */
enum Core {
  DECODER,
  ENCODER;

  /** Returns the symbols of a well-formed frame on the way in. */
  int inputs(Design design) {
    return this == DECODER ? design.code().n() : design.code().k();
  }

  /** Returns the symbols of every frame on the way out. */
  int outputs(Design design) {
    return this == DECODER && !design.options().codeword() ? design.code().k() : design.code().n();
  }

  /** Returns whether the core has s_axis_tuser. */
  boolean takesErasures(Design design) {
    return this == DECODER && design.kind() == Kind.ERASURES;
  }

  /** Returns the module of rtl/ that the core is. */
  String module(Design design) {
    if (takesErasures(design)) {
      return "gabidulin_erasure_decoder";
    }
    return (design.kind() == Kind.SERIAL ? "gabidulin_" : "gabidulin_pipelined_") + this;
  }

  /** Returns the clocks from a frame's last beat to the first of its answer, without stalls. */
  int latency(Design design) {
    if (this == ENCODER) {
      return design.kind() == Kind.SERIAL ? 4 : 7;
    }
    GabidulinCode code = design.code();
    int log2 = Integer.SIZE - Integer.numberOfLeadingZeros(design.m() - 1);
    return switch (design.kind()) {
      case SERIAL -> code.radius() == 0 ? 4 : code.n() + code.radius() + 2 * log2 + 6;
      case PIPELINED -> 2 * design.period() + findingClocks(design) + 10;
      case ERASURES -> 3 * code.n() - code.k() + 2 * log2 + 8;
    };
  }

  private static int findingClocks(Design design) {
    int laps = design.m() - 2 + design.code().k() + design.radius();
    return design.radius() == 0
        ? 1
        : design.checks() * design.lapClocks(4) + laps * design.lapClocks(2) + 6;
  }

  /** Returns whether a frame has the right number of beats, and no padding bit set. */
  boolean isWellFormed(Design design, Frame frame) {
    List<Long> symbols = frame.word();
    int length = inputs(design);
    return design.beats(symbols.size()) == design.beats(length)
        && symbols.stream().allMatch(x -> x >> design.m() == 0)
        && symbols.stream().skip(length).allMatch(x -> x == 0)
        && frame.knownValues().stream().allMatch(x -> x >> design.m() == 0)
        && !frame.marks().contains(Frame.MISSING | Frame.KNOWN);
  }

  /** Returns the symbols that a well-formed frame stands for. */
  List<Element> symbols(Design design, Frame frame) {
    return new Frame(frame.word(), 0).resized(inputs(design)).symbols(design.code().field());
  }

  /** Returns the answer to any frame, by the reference model, filled up to whole beats. */
  Frame answer(Design design, ReferenceModel<Element> model, Frame frame) {
    Frame answer;
    if (!isWellFormed(design, frame)) {
      answer = zeros(design, Frame.FAILED | Frame.MALFORMED);
    } else if (this == ENCODER) {
      answer = Frame.of(model.encode(symbols(design, frame)));
    } else {
      answer = decode(design, model, frame);
    }
    return answer.resized(design.beats(outputs(design)) * design.lanes()).withId(frame.id());
  }

  private Frame decode(Design design, ReferenceModel<Element> model, Frame frame) {
    List<Element> values = new Frame(frame.knownValues(), 0).symbols(design.code().field());
    if (values.size() > design.checks()) {
      return zeros(design, Frame.FAILED);
    }
    int known = model.ring().annihilator(values).degree();
    Set<Integer> missing = frame.missing();
    int budget = design.checks() - 2 * (design.code().radius() - design.radius());
    return UniqueDecoding.solve(model, symbols(design, frame), missing, values, List.of(), s -> {})
        .filter(found -> 2 * found.errorRank() + known + missing.size() <= budget)
        .map(
            found ->
                Frame.of(
                    design.options().codeword()
                        ? model.codeword(found.polynomial())
                        : model.message(found.polynomial()),
                    found.errorRank() + known))
        .orElseGet(() -> zeros(design, Frame.FAILED));
  }

  private Frame zeros(Design design, int user) {
    return new Frame(Collections.nCopies(outputs(design), 0L), user);
  }

  /** Returns the name that files and modules use. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
