package org.gabidulin.cosim;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.skew.SkewRing;
import org.gabidulin.codes.internal.engine.EngineKind;
import org.gabidulin.codes.internal.engine.Kernels;
import org.gabidulin.codes.internal.engine.PairBatch;
import org.gabidulin.codes.internal.engine.PairKernel;
import org.gabidulin.codes.internal.family.Models;
import org.gabidulin.codes.internal.reference.PlainCode;

/** Streams words with missing symbols and known values through the decoder with erasures. */
final class RtlPairKernel extends RtlKernel implements PairKernel {
  private final PlainCode code;
  private final SkewRing<Element> ring;

  RtlPairKernel(Design design, Simulator simulator) {
    super(design, simulator);
    code = Models.plain(design.code());
    ring = code.model().ring();
  }

  @Override
  public void decode(PairBatch batch, ByteBuffer messages, ByteBuffer ranks, int first, int count) {
    List<Frame> frames =
        IntStream.range(first, first + count).mapToObj(i -> frame(batch.word(code, i))).toList();
    stream(
        Core.DECODER,
        i -> frames.get(i - first),
        first,
        count,
        (answer, i) ->
            writeDecoded(answer, frames.get(i - first).knownValues().size(), messages, ranks, i));
  }

  private Frame frame(PairBatch.Word word) {
    boolean located =
        word.locations().stream().flatMap(List::stream).anyMatch(x -> !code.field().isZero(x));
    if (located || !word.points().equals(code.points())) {
      throw Kernels.cannotServe(
          EngineKind.RTL,
          "it takes missing entries and known values, but no known locations or other points");
    }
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

  /** The core takes at most n − k known values, and counts their rank with the error's. */
  private List<Element> basis(List<Element> values) {
    var basis = new ArrayList<Element>();
    for (Element value : values) {
      if (!code.field().isZero(ring.evaluate(ring.annihilator(basis), value))) {
        basis.add(value);
      }
    }
    return basis;
  }
}
