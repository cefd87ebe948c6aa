package org.gabidulin.codes.internal.engine;

import java.nio.ByteBuffer;
import java.util.Collections;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.reference.PackedWords;
import org.gabidulin.codes.internal.reference.ReferenceModel;

/** The reference model, on packed words. */
final class ReferenceKernel implements Kernel {
  private final FiniteField field;
  private final ReferenceModel<Element> model;

  ReferenceKernel(GabidulinCode code) {
    field = code.field();
    model = ReferenceModel.of(code);
  }

  @Override
  public void encode(ByteBuffer messages, ByteBuffer words, int first, int count) {
    for (int i = first; i < first + count; i++) {
      PackedWords.putItem(
          field, model.encode(PackedWords.item(field, messages, i, model.k())), words, i);
    }
  }

  @Override
  public void decode(
      ByteBuffer words, ByteBuffer messages, ByteBuffer ranks, int first, int count) {
    for (int i = first; i < first + count; i++) {
      DecodeResult<Element> result =
          model.decode(PackedWords.item(field, words, i, model.points().size()));
      if (result instanceof DecodeResult.Decoded<Element> decoded) {
        PackedWords.putItem(field, decoded.message(), messages, i);
        ranks.put(ranks.position() + i, (byte) decoded.errorRank());
      } else {
        PackedWords.putItem(field, Collections.nCopies(model.k(), field.zero()), messages, i);
        ranks.put(ranks.position() + i, BatchDecoder.UNDECODABLE);
      }
    }
  }

  @Override
  public Engine engine(int count) {
    return Engine.REFERENCE;
  }
}
