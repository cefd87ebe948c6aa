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

/** Seeded frames with erasures, or of pairs, for the two decoders that interpolate pairs. */
final class PairStimulus {
  private final Design design;
  private final GabidulinCode code;
  private final FiniteField field;
  private final ReferenceModel<Element> model;
  private final Stimulus words;
  private final SplittableRandom random;

  PairStimulus(Design design, Stimulus words, SplittableRandom random) {
    this.design = design;
    this.code = design.code();
    this.field = code.field();
    this.model = Models.of(code);
    this.words = words;
    this.random = random;
  }

  /** Returns a frame whose damage mostly just fits the code, or just does not. */
  Frame next() {
    int lost = random.nextInt(design.checks() + 2);
    int added = random.nextInt(design.checks() + 2 - lost);
    return frame(lost, added, random.nextInt((design.checks() + 1 - lost - added) / 2 + 2));
  }

  /**
   * Returns a frame that costs lost + added + 2·wrong of the code's distance.
   *
   * @param lost the missing symbols, or the dimensions lost
   * @param added the known values, or the dimensions added
   * @param wrong the rank of a further error
   */
  Frame frame(int lost, int added, int wrong) {
    List<Element> values = words.error(Math.min(added, code.n()));
    return design.kind() == DecoderKind.PAIRS
        ? mixed(subspace(lost, added, wrong))
        : marked(lost, values, added, wrong);
  }

  /** Returns a frame at the bound, whose first pair is (0, a). */
  Frame startingWith(Element a) {
    int lost = Math.max(0, design.budget() - 1);
    if (design.kind() == DecoderKind.PAIRS) {
      return Frame.of(
          Stream.concat(Stream.of(List.of(field.zero(), a)), subspace(lost, 0, 0).stream())
              .flatMap(List::stream)
              .toList());
    }
    Frame frame = marked(lost, Collections.nCopies(code.n(), a), 0, 0);
    return new Frame(Stream.concat(Stream.of(Frame.bits(a)), frame.data().stream()).toList(), 0)
        .withMarks(Stream.concat(Stream.of(Frame.KNOWN), frame.marks().stream()).toList());
  }

  /** Returns frames that make no step, and frames that hold more than the core has room for. */
  List<Frame> extremes() {
    if (design.kind() == DecoderKind.ERASURES) {
      List<Element> zeros = words.error(0);
      return List.of(
          marked(code.n(), zeros, 0, 0),
          marked(0, zeros, design.checks(), 0),
          marked(0, zeros, design.checks() + 1, 0));
    }
    // In a field with more room than the code's points take, these would decode but for their size.
    var f = model.polynomial(words.elements(code.k()));
    List<List<Element>> wide =
        RankErrors.random(field, design.m(), design.m(), random).stream()
            .map(x -> List.of(x, model.ring().evaluate(f, x)))
            .toList();
    return List.of(
        Frame.of(List.of(field.zero(), field.zero())),
        Frame.of(words.elements(2)),
        Frame.of(words.elements(8 * code.n())),
        mixed(wide),
        mixed(Stream.concat(wide.stream(), strangers(design.checks())).toList()));
  }

  /**
   * The first of the error's entries are known values. Some depend on others, and some are false.
   */
  private Frame marked(int missing, List<Element> explained, int known, int further) {
    List<Element> error = Matrices.add(field, explained, words.error(Math.min(further, code.n())));
    var data = new ArrayList<>(Frame.of(Matrices.add(field, words.codeword(), error)).data());
    var marks = new ArrayList<>(Collections.nCopies(code.n(), 0));
    for (int at :
        random.ints(0, code.n()).distinct().limit(Math.min(missing, code.n())).toArray()) {
      data.set(at, random.nextLong(1L << design.laneBits()));
      marks.set(at, Frame.MISSING);
    }
    for (int i = 0; i < known; i++) {
      int at = random.nextInt(data.size() + 1);
      boolean stray = random.nextInt(8) == 0;
      data.add(at, Frame.bits(stray ? field.random(random) : explained.get(i % code.n())));
      marks.add(at, Frame.KNOWN);
    }
    return new Frame(data, 0).withMarks(marks);
  }

  /** Returns a basis of what a receiver might hold. The points are the word's own. */
  private List<List<Element>> subspace(int lost, int added, int wrong) {
    var f = model.polynomial(words.elements(code.k()));
    Stream<List<Element>> honest =
        RankErrors.random(field, code.n(), code.n(), random).stream()
            .skip((long) lost + wrong)
            .map(x -> List.of(x, model.ring().evaluate(f, x)));
    return Stream.concat(honest, strangers(added + wrong)).toList();
  }

  private Stream<List<Element>> strangers(int count) {
    return Stream.generate(
            () ->
                List.of(
                    random.nextInt(4) == 0 ? field.zero() : field.random(random),
                    field.random(random)))
        .limit(count);
  }

  /** Adds pairs to each other, which keeps their span, after putting some zero pairs among them. */
  private Frame mixed(List<List<Element>> basis) {
    var pairs = new ArrayList<>(basis);
    int spare = basis.isEmpty() ? 1 : random.nextBoolean() ? 0 : random.nextInt(code.n() + 1);
    IntStream.range(0, spare)
        .forEach(
            i -> pairs.add(random.nextInt(pairs.size() + 1), List.of(field.zero(), field.zero())));
    for (int sums = random.nextInt(4 * pairs.size()); sums > 0; sums--) {
      int to = random.nextInt(pairs.size());
      int from = random.nextInt(pairs.size());
      if (to != from) {
        pairs.set(to, Matrices.add(field, pairs.get(to), pairs.get(from)));
      }
    }
    return Frame.of(pairs.stream().flatMap(List::stream).toList());
  }
}
