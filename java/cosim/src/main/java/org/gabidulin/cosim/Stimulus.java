package org.gabidulin.cosim;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.gabidulin.RankErrors;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.reference.ReferenceModel;

/**
 * Seeded frames for a core. The decoder's have errors of the ranks 0 to n in turn. Of every 16
 * frames, one is malformed, and one is a word that chance would seldom bring.
 */
final class Stimulus {
  private final GabidulinCode code;
  private final FiniteField field;
  private final ReferenceModel<Element> model;
  private final Core core;
  private final SplittableRandom random;
  private int frames;
  private int ranked;

  Stimulus(GabidulinCode code, Core core, long seed) {
    this.code = code;
    this.field = code.field();
    this.model = Models.of(code);
    this.core = core;
    this.random = new SplittableRandom(seed);
  }

  Frame next() {
    int round = frames / 16;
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
    int length = core.inputs(code);
    int padding = Byte.SIZE * field.elementBytes() - field.degree();
    if (kind == 0 && length > 1) {
      return Frame.of(elements(random.nextInt(1, length)));
    }
    if (kind == 1 || padding == 0) {
      return Frame.of(elements(length + 1 + random.nextInt(2 * length)));
    }
    var data = new ArrayList<>(Frame.of(elements(length)).data());
    int at = random.nextInt(length);
    data.set(at, data.get(at) | 1L << (field.degree() + random.nextInt(padding)));
    return new Frame(data, 0);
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
