package org.gabidulin.cosim;

import java.util.ArrayList;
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
import org.gabidulin.codes.internal.reference.UniqueDecoding;

/**
 * Seeded frames for a core. The decoder's have errors of the ranks 0 to n in turn. Of every 16
 * frames, one is malformed, and one is a word that chance would seldom bring. Most frames for a
 * decoder that interpolates pairs come from {@link PairStimulus}.
 */
final class Stimulus {
  /** The ways in which a frame can be malformed. */
  enum Flaw {
    SHORT,
    LONG,
    PADDING,
    TWO_IDS,
    BOTH_MARKS
  }

  private final Design design;
  private final GabidulinCode code;
  private final FiniteField field;
  private final ReferenceModel<Element> model;
  private final Core core;
  private final SplittableRandom random;
  private int frames;
  private int ranked;
  private int flawed;

  Stimulus(Design design, Core core, long seed) {
    this.design = design;
    this.code = design.code();
    this.field = code.field();
    this.model = Models.of(code);
    this.core = core;
    this.random = new SplittableRandom(seed);
  }

  /** Returns the {@link ChosenFrames}, and then seeded ones without end. */
  static Stream<Frame> frames(Design design, Core core, long seed) {
    return Stream.concat(
        ChosenFrames.of(design, core, seed).stream(),
        Stream.generate(new Stimulus(design, core, seed)::next));
  }

  Frame next() {
    int count = frames++;
    int round = count / 16;
    List<Flaw> flaws = flaws();
    if (count % 16 == 3 && !flaws.isEmpty()) {
      return withId(malformed(flaws.get(round % flaws.size())));
    }
    if (core == Core.DECODER && count % 16 == 11) {
      return withId(word(special(round % 3)));
    }
    boolean paired = core == Core.DECODER && design.isOnPairs() && count % 4 != 0;
    return withId(paired ? new PairStimulus(design, this, random).next() : wellFormed());
  }

  /** Gives a frame any tid, unless it has some. */
  Frame withId(Frame frame) {
    return frame.ids().size() > 1 ? frame : frame.withIds(List.of(anyId()));
  }

  private long anyId() {
    return random.nextLong(1L << design.options().idBits());
  }

  /** Returns a message, or a word with an error of the next rank. */
  Frame wellFormed() {
    return core == Core.ENCODER
        ? Frame.of(elements(code.k()))
        : word(damaged(error(ranked++ % (code.n() + 1))));
  }

  /** Returns a word's frame, which for the decoder on pairs has the code's points too. */
  Frame word(List<Element> word) {
    return Frame.of(
        core.takesPairs(design)
            ? UniqueDecoding.pairs(code.points(), word).stream().flatMap(List::stream).toList()
            : word);
  }

  /** Returns the flaws that this core's frames can have. */
  List<Flaw> flaws() {
    int length = core.inputs(design);
    int beats = core.inputBeats(design, length);
    return Stream.of(Flaw.values())
        .filter(
            flaw ->
                switch (flaw) {
                  case SHORT -> beats > 1 && !core.takesPairs(design);
                  case LONG -> !core.takesPairs(design);
                  case PADDING -> design.laneBits() > design.m() || filled() > length;
                  case TWO_IDS -> beats > 1 && design.options().idBits() > 0;
                  case BOTH_MARKS -> core.takesErasures(design);
                })
        .toList();
  }

  private int filled() {
    return core.inputBeats(design, core.inputs(design)) * core.inputLanes(design);
  }

  /** Returns a frame with one flaw, which but for that would mostly have a result. */
  Frame malformed(Flaw flaw) {
    int length = core.inputs(design);
    int filled = filled();
    int beats = core.inputBeats(design, length);
    Frame sound = (core == Core.ENCODER ? wellFormed() : word(codeword())).resized(filled);
    var data = new ArrayList<>(sound.data());
    return switch (flaw) {
      case SHORT -> sound.resized(random.nextInt(1, filled - design.lanes() + 1));
      case LONG -> {
        int surplus = random.nextBoolean() ? 1 : 1 + random.nextInt(2 * filled);
        data.addAll(Frame.of(elements(surplus)).data());
        yield new Frame(data, 0);
      }
      case PADDING -> {
        boolean pastEnd = design.laneBits() == design.m() || (filled > length && flawed++ % 2 == 0);
        int at = pastEnd ? random.nextInt(length, filled) : random.nextInt(length);
        int bit =
            pastEnd ? random.nextInt(design.m()) : random.nextInt(design.m(), design.laneBits());
        data.set(at, data.get(at) | 1L << bit);
        yield new Frame(data, 0);
      }
      case TWO_IDS -> {
        long id = anyId();
        long other = id ^ 1L << random.nextInt(design.options().idBits());
        int stray = random.nextInt(beats);
        yield sound.withIds(
            IntStream.range(0, beats).mapToObj(i -> i == stray ? other : id).toList());
      }
      case BOTH_MARKS -> {
        int at = random.nextInt(beats + 1);
        data.add(at, 0L);
        yield new Frame(data, 0)
            .withMarks(
                IntStream.rangeClosed(0, beats)
                    .mapToObj(i -> i == at ? Frame.MISSING | Frame.KNOWN : 0)
                    .toList());
      }
    };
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
    return Matrices.add(field, codeword(), error);
  }

  List<Element> codeword() {
    return model.encode(elements(code.k()));
  }

  List<Element> error(int rank) {
    return RankErrors.random(field, code.n(), rank, random);
  }

  List<Element> elements(int count) {
    return Stream.generate(() -> field.random(random)).limit(count).toList();
  }
}
