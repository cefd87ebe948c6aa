package org.gabidulin.codes.batch;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.engine.EngineKind;
import org.gabidulin.codes.internal.engine.FamilyJob;
import org.gabidulin.codes.internal.engine.FamilyKernel;
import org.gabidulin.codes.internal.engine.Kernels;
import org.gabidulin.codes.internal.engine.PairRequest;
import org.jspecify.annotations.Nullable;

/**
 * A family that decodes on the native step on L + 1 rows, where that serves.
 *
 * @param <M> the type of a message's entries
 * @param <W> the type of a word's entries
 */
abstract class RowsCoder<M, W> extends ModelCoder<M, W> {
  final PairRequest request;
  final @Nullable FamilyKernel kernel;

  /** Takes the code's own decoder, and the one that runs on the reference model alone. */
  RowsCoder(Code<M, W> code, Decoder<W, ?> own, Decoder<W, ?> reference, PairRequest request) {
    super(code, request.engine() == EngineKind.REFERENCE ? reference : own);
    this.request = request;
    kernel = FamilyKernel.open(request).orElse(null);
  }

  /** Returns the decoding of words of a length. */
  abstract FamilyJob decoding(int length);

  @Override
  final boolean isConstantTime() {
    return request.constantTime();
  }

  /** Past a kernel's limits, the automatic choice is the reference model. */
  @Override
  final FamilyKernel.Route route(int length, int count) {
    if (kernel == null) {
      return ON_THE_MODEL;
    }
    Optional<FamilyKernel.Route> route = kernel.route(decoding(length), count);
    if (route.isEmpty() && (request.engine() != EngineKind.AUTO || isConstantTime())) {
      throw Kernels.cannotServe(
          request.engine(),
          "a word may take 4,096 steps and a block of words 1 GiB, and these need more");
    }
    return route.orElse(ON_THE_MODEL);
  }

  @Override
  final void decode(
      int length, ByteBuffer words, ByteBuffer messages, ByteBuffer ranks, int first, int count) {
    if (kernel == null || route(length, count).equals(ON_THE_MODEL)) {
      super.decode(length, words, messages, ranks, first, count);
    } else {
      decodeOnRows(kernel, decoding(length), words, messages, ranks, first, count);
    }
  }

  void decodeOnRows(
      FamilyKernel serving,
      FamilyJob job,
      ByteBuffer words,
      ByteBuffer messages,
      ByteBuffer ranks,
      int first,
      int count) {
    serving.run(job, words, messages, ranks, first, count);
  }

  /** Encodes by a job, if there is a kernel. */
  final void encode(FamilyJob job, ByteBuffer messages, ByteBuffer words, int first, int count) {
    if (kernel == null) {
      super.encode(messages, words, first, count);
    } else {
      kernel.run(job, messages, words, null, first, count);
    }
  }

  @Override
  void fill(ByteBuffer messages, int count, RandomGenerator random) {
    PackedWords.fillRandomly(field, messages.slice(), count * message.elements(), random);
  }

  @Override
  public void close() {
    if (kernel != null) {
      kernel.close();
    }
  }
}
