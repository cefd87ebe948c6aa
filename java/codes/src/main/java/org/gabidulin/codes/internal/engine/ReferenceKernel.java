package org.gabidulin.codes.internal.engine;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Optional;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.reference.PlainCode;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.internal.reference.UniqueDecoding;

/** The reference model, on packed words. */
final class ReferenceKernel implements Kernel {
  private final FiniteField field;
  private final ReferenceModel<Element> model;

  ReferenceKernel(PlainCode code) {
    field = code.field();
    model = code.model();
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
      Optional<UniqueDecoding.Solution<Element>> found =
          model.solve(PackedWords.item(field, words, i, model.points().size()), step -> {});
      put(field, model, found, messages, ranks, i);
    }
  }

  /** Writes the answer to word {@code i}. */
  static void put(
      FiniteField field,
      ReferenceModel<Element> model,
      Optional<UniqueDecoding.Solution<Element>> found,
      ByteBuffer messages,
      ByteBuffer ranks,
      int i) {
    if (found.isPresent()) {
      PackedWords.putItem(field, model.message(found.get().polynomial()), messages, i);
      ranks.put(ranks.position() + i, (byte) found.get().errorRank());
    } else {
      PackedWords.putItem(field, Collections.nCopies(model.k(), field.zero()), messages, i);
      ranks.put(ranks.position() + i, PackedWords.UNDECODABLE);
    }
  }

  @Override
  public EngineKind engine(int count) {
    return EngineKind.REFERENCE;
  }
}
