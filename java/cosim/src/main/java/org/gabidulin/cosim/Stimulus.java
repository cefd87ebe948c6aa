package org.gabidulin.cosim;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.linear.Matrices;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gabidulin.RankErrors;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.reference.ReferenceModel;

/**
 * Seeded frames for a core. The decoder's have errors of the ranks 0 to n in turn. Of every 16
 * frames, one is malformed, and one is a word that chance would seldom bring. Most frames for the
 * decoder with erasures have some.
 */
final class Stimulus {
  private final Design design;
  private final GabidulinCode code;
  private final FiniteField field;
  private final ReferenceModel<Element> model;
  private final Core core;
  private final SplittableRandom random;
  private int frames;
  private int ranked;

  Stimulus(Design design, Core core, long seed) {
    this.design = design;
    this.code = design.code();
    this.field = code.field();
    this.model = Models.of(code);
    this.core = core;
    this.random = new SplittableRandom(seed);
  }

  Frame next() {
    Frame frame = nextKind();
    int idBits = design.options().idBits();
    return idBits == 0 ? frame : frame.withId(random.nextLong(1L << idBits));
  }

  private Frame nextKind() {
    int round = frames / 16;
    if (core.takesErasures(design) && frames % 4 != 3 && frames % 8 != 0) {
      return withErasures(frames++ % 16 == 5);
    }
    return switch (frames++ % 16) {
      case 3 -> malformed(round % 3);
      case 11 -> core == Core.DECODER ? Frame.of(special(round % 3)) : wellFormed();
      default -> wellFormed();
    };
  }

  /** Returns a message, or a word with an error of the next rank. */
  Frame wellFormed() {
    return Frame.of(
        core == Core.ENCODER ? elements(code.k()) : damaged(error(ranked++ % (code.n() + 1))));
  }

  /** Returns a short frame, a long one, or one with a padding bit set, as the code allows. */
  private Frame malformed(int kind) {
    int length = core.inputs(design);
    int lanes = design.lanes();
    int filled = design.beats(length) * lanes;
    int padding = design.laneBits() - field.degree();
    if (kind == 0 && length > lanes) {
      return Frame.of(elements(random.nextInt(1, filled - lanes + 1)));
    }
    if (kind == 1 || (padding == 0 && filled == length)) {
      return Frame.of(elements(filled + 1 + random.nextInt(2 * filled)));
    }
    var data = new ArrayList<>(Frame.of(elements(length)).resized(filled).data());
    int at = random.nextInt(padding == 0 ? length : 0, filled);
    int bit = random.nextInt(at < length ? field.degree() : 0, design.laneBits());
    data.set(at, data.get(at) | 1L << bit);
    return new Frame(data, 0);
  }

  /**
   * Returns a word whose erasures and further error mostly just fit the code, or just do not. Some
   * known values depend on others, or are no part of the error.
   *
   * @param spoiled whether one beat gets any marks, which may make the frame malformed
   */
  private Frame withErasures(boolean spoiled) {
    int missing = random.nextInt(design.checks() + 2);
    int known = random.nextInt(design.checks() + 2 - missing);
    int further = random.nextInt((design.checks() + 1 - missing - known) / 2 + 2);
    List<Element> explained = error(known);
    List<Element> error = Matrices.add(field, explained, error(Math.min(further, code.n())));
    var data = new ArrayList<>(Frame.of(damaged(error)).data());
    var marks = new ArrayList<>(Collections.nCopies(code.n(), 0));
    for (int at : random.ints(0, code.n()).distinct().limit(missing).toArray()) {
      data.set(at, random.nextLong(1L << design.laneBits()));
      marks.set(at, Frame.MISSING);
    }
    for (int i = 0; i < known; i++) {
      int at = random.nextInt(data.size() + 1);
      boolean stray = random.nextInt(8) == 0;
      data.add(at, Frame.bits(stray ? field.random(random) : explained.get(i)));
      marks.add(at, Frame.KNOWN);
    }
    if (spoiled) {
      marks.set(random.nextInt(marks.size()), random.nextInt(4));
    }
    return new Frame(data, 0).withMarks(marks);
  }

  private List<Element> special(int kind) {
    int cut = random.nextInt(code.n() + 1);
    List<Element> error = error(random.nextInt(code.radius() + 1));
    List<Element> clean = error(0);
    return switch (kind) {
      // While a word fits a polynomial of degree k, one too high, Γ is zero.
      case 0 -> splice(tooHigh(), Math.max(cut, code.k() + 2), elements(code.n()));
      // While a word fits a codeword, Δ is zero.
      case 1 -> damaged(splice(clean, cut, error));
      default -> damaged(splice(error, cut, clean));
    };
  }

  private List<Element> tooHigh() {
    return model.codeword(model.ring().polynomial(elements(code.k() + 1)));
  }

  private static List<Element> splice(List<Element> head, int cut, List<Element> tail) {
    return IntStream.range(0, head.size()).mapToObj(i -> (i < cut ? head : tail).get(i)).toList();
  }

  private List<Element> damaged(List<Element> error) {
    List<Element> codeword = model.encode(elements(code.k()));
    return IntStream.range(0, code.n())
        .mapToObj(i -> field.add(codeword.get(i), error.get(i)))
        .toList();
  }

  private List<Element> error(int rank) {
    return RankErrors.random(field, code.n(), rank, random);
  }

  private List<Element> elements(int count) {
    return Stream.generate(() -> field.random(random)).limit(count).toList();
  }
}
