package org.gabidulin.codes.internal.family;

import java.util.List;
import java.util.Optional;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.reference.PlainCode;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.gabidulin.codes.internal.reference.UniqueDecoding;

/** The way between the public types and the reference model, which knows none of them. */
public final class Models {
  private Models() {}

  /** Returns the parameters of a code. */
  public static PlainCode plain(GabidulinCode code) {
    return new PlainCode(code.field(), code.points(), code.k(), code.s(), code.isSystematic());
  }

  /** Returns the reference model of a code. */
  public static ReferenceModel<Element> of(GabidulinCode code) {
    return plain(code).model();
  }

  /** Decodes a word on a model, up to the radius. */
  public static <E> DecodeResult<E> decode(ReferenceModel<E> model, List<E> received) {
    return result(model, model.solve(received, step -> {}));
  }

  /** Returns the result that a solution, or the lack of one, stands for. */
  public static <E> DecodeResult<E> result(
      ReferenceModel<E> model, Optional<UniqueDecoding.Solution<E>> found) {
    return found.isEmpty()
        ? new DecodeResult.Undecodable<>()
        : new DecodeResult.Decoded<>(
            model.message(found.get().polynomial()), found.get().errorRank());
  }
}
