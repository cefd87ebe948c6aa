package org.gabidulin.cosim;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.engine.EngineKind;
import org.gabidulin.codes.internal.engine.Kernels;
import org.gabidulin.codes.internal.engine.PairBatch;
import org.gabidulin.codes.internal.engine.PairKernel;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.reference.PlainCode;

/**
 * Streams words with missing symbols and known values through the decoder with erasures, and words
 * with their own points through the decoder on pairs.
 */
final class RtlPairKernel extends RtlKernel implements PairKernel {
  private final GabidulinCode code;
  private final PlainCode plain;
  private final FiniteField field;
  private final SkewRing<Element> ring;

  RtlPairKernel(Design design) {
    super(design);
    code = design.code();
    plain = Models.plain(code);
    field = code.field();
    ring = plain.model().ring();
  }

  @Override
  public void decode(PairBatch batch, ByteBuffer messages, ByteBuffer ranks, int first, int count) {
    List<PairBatch.Word> words =
        IntStream.range(first, first + count)
            .mapToObj(i -> batch.word(plain.field(), plain.points(), i))
            .toList();
    if (words.stream()
        .flatMap(word -> word.locations().stream().flatMap(List::stream))
        .anyMatch(x -> !field.isZero(x))) {
      throw Kernels.cannotServe(EngineKind.RTL, "no core takes known locations");
    }
    boolean onPairs = batch.points() != null;
    stream(
        onPairs
            ? new Design(codeFor(words), CoreOptions.of(DecoderKind.PAIRS))
            : new Design(code, CoreOptions.of(DecoderKind.ERASURES)),
        Core.DECODER,
        i -> onPairs ? pairs(words.get(i - first)) : marked(words.get(i - first)),
        first,
        count,
        (answer, i) ->
            writeDecoded(answer, basis(words.get(i - first).values()).size(), messages, ranks, i));
  }

  /**
   * The core of a code of length n has room for points that span n dimensions. For more, this takes
   * the code of length m that has the same first points, and so the same messages.
   */
  private GabidulinCode codeFor(List<PairBatch.Word> words) {
    if (code.k() < code.n() && words.stream().allMatch(w -> basis(w.points()).size() <= code.n())) {
      return code;
    }
    Stream<Element> units =
        IntStream.range(0, field.degree()).mapToObj(i -> field.element(1L << i));
    List<Element> points = basis(Stream.concat(code.points().stream(), units).toList());
    return GabidulinCode.of(field, points, code.k())
        .withS(code.s())
        .withSystematic(code.isSystematic());
  }

  private Frame pairs(PairBatch.Word word) {
    var lanes = new ArrayList<>(List.of(field.zero(), field.zero())); // No frame may be empty.
    for (int i = 0; i < word.entries().size(); i++) {
      if (!word.missing().contains(i)) {
        lanes.addAll(List.of(word.points().get(i), word.entries().get(i)));
      }
    }
    word.values().forEach(value -> lanes.addAll(List.of(field.zero(), value)));
    return Frame.of(lanes);
  }

  /** The core takes at most n − k known values, and counts their rank with the error's. */
  private Frame marked(PairBatch.Word word) {
    var symbols = new ArrayList<>(word.entries());
    var marks = new ArrayList<Integer>();
    for (int i = 0; i < symbols.size(); i++) {
      marks.add(word.missing().contains(i) ? Frame.MISSING : 0);
    }
    for (Element value : basis(word.values())) {
      symbols.add(value);
      marks.add(Frame.KNOWN);
    }
    return Frame.of(symbols).withMarks(marks);
  }

  private List<Element> basis(List<Element> values) {
    var basis = new ArrayList<Element>();
    for (Element value : values) {
      if (!field.isZero(ring.evaluate(ring.annihilator(basis), value))) {
        basis.add(value);
      }
    }
    return basis;
  }
}
