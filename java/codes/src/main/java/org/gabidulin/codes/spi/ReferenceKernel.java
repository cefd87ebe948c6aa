package org.gabidulin.codes.spi;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.Engine;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.model.PackedWords;
import org.gabidulin.codes.model.ReferenceModel;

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
      write(model.encode(read(messages, i, model.k())), words, i);
    }
  }

  @Override
  public void decode(
      ByteBuffer words, ByteBuffer messages, ByteBuffer ranks, int first, int count) {
    for (int i = first; i < first + count; i++) {
      DecodeResult<Element> result = model.decode(read(words, i, model.points().size()));
      if (result instanceof DecodeResult.Decoded<Element> decoded) {
        write(decoded.message(), messages, i);
        ranks.put(ranks.position() + i, (byte) decoded.errorRank());
      } else {
        write(Collections.nCopies(model.k(), field.zero()), messages, i);
        ranks.put(ranks.position() + i, BatchDecoder.UNDECODABLE);
      }
    }
  }

  private List<Element> read(ByteBuffer buffer, int item, int length) {
    return PackedWords.unpack(field, buffer, index(buffer, item, length), length);
  }

  private void write(List<Element> entries, ByteBuffer buffer, int item) {
    PackedWords.pack(field, entries, buffer, index(buffer, item, entries.size()));
  }

  private int index(ByteBuffer buffer, int item, int length) {
    return buffer.position() + item * length * field.elementBytes();
  }

  @Override
  public Engine engine(int count) {
    return Engine.REFERENCE;
  }
}
