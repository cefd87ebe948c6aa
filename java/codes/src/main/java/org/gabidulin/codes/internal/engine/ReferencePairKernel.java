package org.gabidulin.codes.internal.engine;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.reference.PlainCode;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.internal.reference.UniqueDecoding;

/** The reference model, on packed words with erasures, their own points or a tail. */
final class ReferencePairKernel implements PairKernel {
  private final PlainCode code;
  private final FiniteField field;
  private final ReferenceModel<Element> model;
  private final List<Element> tail;

  ReferencePairKernel(PairRequest request) {
    code = request.code();
    field = code.field();
    model = code.model();
    tail = Collections.nCopies(request.tail(), field.zero());
  }

  private List<Element> withTail(List<Element> head) {
    return Stream.concat(head.stream(), tail.stream()).toList();
  }

  @Override
  public void encode(ByteBuffer messages, ByteBuffer words, int first, int count) {
    for (int i = first; i < first + count; i++) {
      List<Element> message = PackedWords.item(field, messages, i, code.k());
      PackedWords.putItem(field, withTail(model.encode(message)), words, i);
    }
  }

  @Override
  public void decode(
      ByteBuffer words, ByteBuffer messages, ByteBuffer ranks, int first, int count) {
    List<Element> points = withTail(code.points());
    for (int i = first; i < first + count; i++) {
      List<Element> word = PackedWords.item(field, words, i, points.size());
      var found = UniqueDecoding.solve(model.ring(), UniqueDecoding.pairs(points, word), code.k());
      ReferenceKernel.put(field, model, found, messages, ranks, i);
    }
  }

  @Override
  public void decode(PairBatch batch, ByteBuffer messages, ByteBuffer ranks, int first, int count) {
    for (int i = first; i < first + count; i++) {
      ReferenceKernel.put(
          field, model, batch.word(field, code.points(), i).solve(model), messages, ranks, i);
    }
  }

  @Override
  public EngineKind engine(int count) {
    return EngineKind.REFERENCE;
  }
}
