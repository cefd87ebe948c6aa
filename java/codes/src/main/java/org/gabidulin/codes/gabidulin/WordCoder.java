package org.gabidulin.codes.gabidulin;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.engine.Kernel;
import org.gabidulin.codes.internal.engine.Kernels;
import org.gabidulin.codes.internal.reference.PlainCode;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.interpolation.Step;
import org.jspecify.annotations.Nullable;

/**
 * Runs single words on the native core or the odd engine, or else on the reference model: the
 * bit-sliced Java engine would leave all its lanes but one idle. The kernel frees itself once it is
 * unreachable.
 */
final class WordCoder {
  private final FiniteField field;
  private final ReferenceModel<Element> model;
  private final @Nullable Kernel kernel;

  WordCoder(PlainCode code) {
    field = code.field();
    model = code.model();
    kernel = Kernels.openForWords(code).orElse(null);
  }

  List<Element> encode(List<Element> message) {
    if (kernel == null) {
      return model.encode(message);
    }
    int n = model.points().size();
    ByteBuffer word = ByteBuffer.allocate(n * field.elementBytes());
    kernel.encode(PackedWords.packed(field, message), word, 0, 1);
    return PackedWords.unpack(field, word, 0, n);
  }

  DecodeResult<Element> decode(List<Element> received) {
    if (kernel == null) {
      return decode(model, received, step -> {});
    }
    ByteBuffer message = ByteBuffer.allocate(model.k() * field.elementBytes());
    ByteBuffer rank = ByteBuffer.allocate(1);
    kernel.decode(PackedWords.packed(field, received), message, rank, 0, 1);
    return rank.get(0) == PackedWords.UNDECODABLE
        ? new DecodeResult.Undecodable<>()
        : new DecodeResult.Decoded<>(PackedWords.unpack(field, message, 0, model.k()), rank.get(0));
  }

  /** Decodes on the reference model. */
  static DecodeResult<Element> decode(
      ReferenceModel<Element> model, List<Element> received, Consumer<Step<Element>> observer) {
    return model
        .solve(received, observer)
        .<DecodeResult<Element>>map(
            found ->
                new DecodeResult.Decoded<>(model.message(found.polynomial()), found.errorRank()))
        .orElseGet(DecodeResult.Undecodable::new);
  }
}
