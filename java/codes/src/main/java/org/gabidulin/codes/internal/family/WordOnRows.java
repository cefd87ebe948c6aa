package org.gabidulin.codes.internal.family;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.engine.EngineKind;
import org.gabidulin.codes.internal.engine.FamilyJob;
import org.gabidulin.codes.internal.engine.FamilyKernel;
import org.gabidulin.codes.internal.engine.PairRequest;
import org.gabidulin.codes.internal.reference.PlainCode;
import org.jspecify.annotations.Nullable;

/**
 * Runs single words on the native step on L + 1 rows, where that serves. It opens the engine for
 * the first word, and the kernel frees itself once it is unreachable. Its callers check the
 * elements.
 */
public final class WordOnRows {
  /** The entries that a job has written, and the rank if it has one: −1 for an undecodable word. */
  public record Answer(List<Element> entries, int rank) {
    /** Returns the result of decoding, given what makes the message of the entries. */
    public <M> DecodeResult<M> result(Function<List<Element>, List<M>> message) {
      return rank < 0
          ? new DecodeResult.Undecodable<>()
          : new DecodeResult.Decoded<>(message.apply(entries), rank);
    }
  }

  private final PlainCode code;
  private @Nullable FamilyKernel kernel;
  private boolean opened;

  /** Takes the field, σ and the points. */
  public WordOnRows(PlainCode code) {
    this.code = code;
  }

  private synchronized @Nullable FamilyKernel kernel() {
    if (!opened) {
      kernel = FamilyKernel.open(PairRequest.of(code, EngineKind.AUTO, null)).orElse(null);
      opened = true;
    }
    return kernel;
  }

  /** Runs a job on the entries of some lists, unless the reference model would have to. */
  public Optional<Answer> run(FamilyJob job, List<List<Element>> lists) {
    FamilyKernel serving = kernel();
    if (serving == null || serving.route(job, 1).isEmpty()) {
      return Optional.empty();
    }
    FiniteField field = code.field();
    ByteBuffer in = ByteBuffer.allocate(job.inputs() * field.elementBytes());
    ByteBuffer out = ByteBuffer.allocate(job.outputs() * field.elementBytes());
    ByteBuffer rank = ByteBuffer.allocate(1);
    for (int i = 0; i < lists.size(); i++) {
      PackedWords.putItem(field, lists.get(i), in, i);
    }
    serving.run(job, in, out, rank, 0, 1);
    return Optional.of(
        new Answer(
            PackedWords.unpack(field, out, 0, job.outputs()), PackedWords.rank(rank.get(0))));
  }
}
