package org.gabidulin.codes.internal.family;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.BiConsumer;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.engine.EngineKind;
import org.gabidulin.codes.internal.engine.PairBatch;
import org.gabidulin.codes.internal.engine.PairBatch.Word;
import org.gabidulin.codes.internal.engine.PairKernel;
import org.gabidulin.codes.internal.engine.PairKernels;
import org.gabidulin.codes.internal.engine.PairRequest;
import org.gabidulin.codes.internal.engine.SyndromeKernel;
import org.gabidulin.codes.internal.odd.FastRing;
import org.gabidulin.codes.internal.reference.PlainCode;
import org.gabidulin.codes.internal.reference.ReferenceModel;
import org.jspecify.annotations.Nullable;

/**
 * Decodes single words on their pairs: on an engine where one serves, and else on the reference
 * model. Its callers check the elements. A kernel frees itself once it is unreachable.
 */
public final class PairCoder {
  /** A decoder is cheap to make, and so is often made for each word. Its kernel is not. */
  private static final Map<GabidulinCode, PairCoder> OF_CODE = new WeakHashMap<>();

  private final PairRequest request;
  private final ReferenceModel<Element> model;
  private final FastRing fast;
  private final SubspaceRadius radius;
  private @Nullable PairKernel kernel;
  private boolean opened;

  /** Opens nothing yet. */
  public PairCoder(PairRequest request) {
    this.request = request;
    this.model = request.code().model();
    this.fast = new FastRing(request.code().field(), request.code().s());
    this.radius = new SubspaceRadius(request.code());
  }

  /** Returns the coder on the automatic engine, which equal codes share while they are in use. */
  public static PairCoder of(GabidulinCode code) {
    synchronized (OF_CODE) {
      return OF_CODE.computeIfAbsent(
          code, key -> new PairCoder(PairRequest.of(Models.plain(key), EngineKind.AUTO, null)));
    }
  }

  /** Returns the coder of an augmented code on the automatic engine. */
  public static PairCoder augmented(PlainCode head, int tail, boolean extended) {
    return new PairCoder(new PairRequest(head, tail, extended, false, EngineKind.AUTO, null));
  }

  /**
   * Returns the engine, which this opens.
   *
   * @throws IllegalArgumentException if the engine that was named cannot serve
   */
  public EngineKind engine() {
    PairKernel serving = kernelFor(request.code().n(), request.tail(), 0);
    return serving == null ? EngineKind.REFERENCE : serving.engine(1);
  }

  /** Returns the engine's own way from syndromes to errors, if there is one. */
  public @Nullable SyndromeKernel syndromes() {
    PairKernel serving = kernelFor(request.code().n(), request.tail(), 0);
    return serving == null ? null : serving.syndromes().orElse(null);
  }

  /** Past the limits of a batch, the automatic choice is the reference model. */
  private synchronized @Nullable PairKernel kernelFor(int pairs, int values, int locations) {
    if (!request.admits(pairs, values, locations)
        && (request.engine() == EngineKind.AUTO || request.engine() == EngineKind.REFERENCE)) {
      return null;
    }
    request.require(pairs, values, locations);
    if (!opened) {
      kernel = PairKernels.openProvided(request).orElse(null);
      opened = true;
    }
    return kernel;
  }

  /** Decodes a word of the code's points, with erasures. */
  public DecodeResult<Element> decode(
      List<Element> word,
      List<Integer> missing,
      List<Element> values,
      List<List<Element>> locations) {
    return decode(new Word(request.code().points(), word, missing, values, locations));
  }

  private DecodeResult<Element> decode(Word word) {
    PairKernel serving =
        kernelFor(word.entries().size(), word.values().size(), word.locations().size());
    if (serving == null || word.entries().isEmpty()) {
      return Models.result(
          model,
          request.engine() == EngineKind.AUTO
              ? fast.solve(
                  word.points(),
                  model.k(),
                  word.entries(),
                  word.missing(),
                  word.values(),
                  word.locations())
              : word.solve(model));
    }
    PairBatch batch = PairBatch.of(request.code(), word);
    return answer((message, rank) -> serving.decode(batch, message, rank, 0, 1));
  }

  /** Decodes the span of some pairs [x, y], as a word of the KK code. */
  public DecodeResult<Element> decodeSubspace(List<List<Element>> received) {
    boolean reduced = !request.admits(received.size(), 0, 0) || kernelFor(0, 0, 0) == null;
    List<List<Element>> pairs = reduced ? radius.basis(received) : received;
    List<Element> x = pairs.stream().map(pair -> pair.get(0)).toList();
    List<Element> y = pairs.stream().map(pair -> pair.get(1)).toList();
    return radius.confirm(decode(new Word(x, y, List.of(), List.of(), List.of())), pairs);
  }

  /** Decodes a word that ends in the tail, unless the reference model would have to. */
  public Optional<DecodeResult<Element>> decodeAugmented(List<Element> word) {
    PairKernel serving = kernelFor(request.code().n(), request.tail(), 0);
    if (serving == null) {
      return Optional.empty();
    }
    ByteBuffer packed = PackedWords.packed(request.code().field(), word);
    return Optional.of(answer((message, rank) -> serving.decode(packed, message, rank, 0, 1)));
  }

  private DecodeResult<Element> answer(BiConsumer<ByteBuffer, ByteBuffer> call) {
    FiniteField field = request.code().field();
    ByteBuffer message = ByteBuffer.allocate(model.k() * field.elementBytes());
    ByteBuffer rank = ByteBuffer.allocate(1);
    call.accept(message, rank);
    return rank.get(0) == PackedWords.UNDECODABLE
        ? new DecodeResult.Undecodable<>()
        : new DecodeResult.Decoded<>(
            PackedWords.unpack(field, message, 0, model.k()), PackedWords.rank(rank.get(0)));
  }
}
