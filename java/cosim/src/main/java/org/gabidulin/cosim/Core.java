package org.gabidulin.cosim;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.internal.reference.UniqueDecoding;
import org.gabidulin.codes.interpolation.Interpolation;
import org.gabidulin.codes.interpolation.Row;

/** The two cores of a design, and what each must do at its ports. */
enum Core {
  DECODER,
  ENCODER;

  /** Returns the symbols of a usual frame on the way in. */
  int inputs(Design design) {
    return this == ENCODER ? design.code().k() : design.code().n() * (takesPairs(design) ? 2 : 1);
  }

  int inputLanes(Design design) {
    return takesPairs(design) ? 2 : design.lanes();
  }

  int inputBeats(Design design, int symbols) {
    return takesPairs(design) ? (symbols + 1) / 2 : design.beats(symbols);
  }

  boolean takesPairs(Design design) {
    return this == DECODER && design.kind() == DecoderKind.PAIRS;
  }

  /** Returns the symbols of every frame on the way out. */
  int outputs(Design design) {
    return this == DECODER && !design.options().codeword() ? design.code().k() : design.code().n();
  }

  /** Returns whether the core has s_axis_tuser. */
  boolean takesErasures(Design design) {
    return this == DECODER && design.kind() == DecoderKind.ERASURES;
  }

  /** Returns the module of rtl/ that the core is. */
  String module(Design design) {
    if (this == DECODER && design.isOnPairs()) {
      return takesPairs(design) ? "gabidulin_pair_decoder" : "gabidulin_erasure_decoder";
    }
    return (design.kind() == DecoderKind.SERIAL ? "gabidulin_" : "gabidulin_pipelined_") + this;
  }

  /** Returns the clocks from a frame's last beat to the first of its answer, without stalls. */
  int latency(Design design) {
    if (this == ENCODER) {
      return design.kind() == DecoderKind.SERIAL ? 4 : 7;
    }
    GabidulinCode code = design.code();
    int log2 = Integer.SIZE - Integer.numberOfLeadingZeros(design.m() - 1);
    return switch (design.kind()) {
      case SERIAL -> code.radius() == 0 ? 4 : code.n() + code.radius() + 2 * log2 + 6;
      case PIPELINED -> Schedule.of(design).latency();
      case ERASURES, PAIRS -> 2 * design.pairSteps() + Tower.inverting(design.m()) + code.n() + 10;
    };
  }

  /** Returns whether a frame has the right number of beats, one tid, and no padding bit set. */
  boolean isWellFormed(Design design, Frame frame) {
    List<Long> symbols = frame.word();
    int length = takesPairs(design) ? symbols.size() : inputs(design);
    return design.beats(symbols.size()) == design.beats(length)
        && frame.ids().stream().distinct().count() == 1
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
      answer =
          (takesPairs(design) ? decodePairs(design, model, frame) : decode(design, model, frame))
              .orElseGet(() -> zeros(design, Frame.FAILED));
    }
    return answer
        .resized(design.beats(outputs(design)) * design.lanes())
        .withIds(List.of(frame.lastId()));
  }

  private Optional<Frame> decode(Design design, ReferenceModel<Element> model, Frame frame) {
    List<Element> values = new Frame(frame.knownValues(), 0).symbols(design.code().field());
    if (values.size() > design.checks()) {
      return Optional.empty();
    }
    int known = model.ring().annihilator(values).degree();
    Set<Integer> missing = frame.missing();
    return UniqueDecoding.solve(model, symbols(design, frame), missing, values, List.of(), s -> {})
        .filter(found -> 2 * found.errorRank() + known + missing.size() <= design.budget())
        .map(found -> result(design, model, found, known));
  }

  private static Optional<Frame> decodePairs(
      Design design, ReferenceModel<Element> model, Frame frame) {
    int n = design.code().n();
    int k = design.code().k();
    List<Row<Element>> rows =
        Interpolation.rows(model.ring(), List.of(0, k - 1), design.pairs(frame));
    int dimension = rows.get(0).degree() + rows.get(1).degree() - (k - 1);
    return UniqueDecoding.solve(model.ring(), rows)
        .filter(found -> dimension <= 2 * n - k)
        .filter(found -> 2 * found.errorRank() + n - dimension <= design.budget())
        .map(found -> result(design, model, found, 0));
  }

  private static Frame result(
      Design design,
      ReferenceModel<Element> model,
      UniqueDecoding.Solution<Element> found,
      int known) {
    var f = found.polynomial();
    return Frame.of(
        design.options().codeword() ? model.codeword(f) : model.message(f),
        found.errorRank() + known);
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
