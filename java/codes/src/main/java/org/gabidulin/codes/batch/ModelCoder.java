package org.gabidulin.codes.batch;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.gabidulin.DecodeResult;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.Shape;
import org.gabidulin.codes.internal.engine.EngineKind;
import org.gabidulin.codes.internal.engine.FamilyKernel;
import org.gabidulin.codes.internal.engine.IsaKind;
import org.gabidulin.codes.internal.engine.Kernels;

/**
 * What a {@link FamilyCoder} does with checked buffers, word by word on a code's own methods. That
 * serves any family. One with a kernel overrides what the kernel does faster.
 *
 * @param <M> the type of a message's entries
 * @param <W> the type of a word's entries
 */
class ModelCoder<M, W> implements AutoCloseable {
  static final FamilyKernel.Route ON_THE_MODEL =
      new FamilyKernel.Route(EngineKind.REFERENCE, IsaKind.PORTABLE);

  final Code<M, W> code;
  final FiniteField field;
  final Shape message;
  final Shape word;
  private final Decoder<W, ?> decoder;

  ModelCoder(Code<M, W> code, Decoder<W, ?> decoder) {
    this.code = code;
    this.decoder = decoder;
    field = (FiniteField) code.field();
    List<M> sample = code.randomMessage(new SplittableRandom(0));
    message = Shape.of(field, sample);
    word = Shape.of(field, code.encode(sample));
  }

  /** Returns the coder of a family that has no kernel. */
  static <M, W> ModelCoder<M, W> open(
      Code<M, W> code, Decoder<W, ?> decoder, BatchOptions options) {
    boolean named = options.engine != Engine.AUTO && options.engine != Engine.REFERENCE;
    if (named || options.timing == BatchOptions.Timing.CONSTANT) {
      throw Kernels.cannotServe(
          options.kind(), "this family has only its reference decoder, in variable time");
    }
    return new ModelCoder<>(code, decoder);
  }

  /** Returns the most messages that decoding gives, or 0 for a unique decoder. */
  int listSize() {
    return 0;
  }

  boolean isConstantTime() {
    return false;
  }

  /** Refuses messages of the field's elements that are none of the code's. */
  void checkMessages(ByteBuffer messages, int count) {}

  /** Refuses a rank that no error has, unless the code's own method will. */
  void requireRank(int rank) {}

  /** Returns what decodes so many words of a length, or refuses them. */
  FamilyKernel.Route route(int length, int count) {
    return ON_THE_MODEL;
  }

  void fill(ByteBuffer messages, int count, RandomGenerator random) {
    for (int i = 0; i < count; i++) {
      message.put(code.randomMessage(random), messages, i);
    }
  }

  void encode(ByteBuffer messages, ByteBuffer words, int first, int count) {
    for (int i = first; i < first + count; i++) {
      word.put(code.encode(message.get(messages, i)), words, i);
    }
  }

  void damage(ByteBuffer words, int count, int rank, RandomGenerator random, ByteBuffer received) {
    for (int i = 0; i < count; i++) {
      word.put(code.damage(word.get(words, i), rank, random), received, i);
    }
  }

  /** A word's outermost list has this length, which varies only for a subspace. */
  void decode(
      int length, ByteBuffer words, ByteBuffer messages, ByteBuffer ranks, int first, int count) {
    Shape received = word.withLength(length);
    for (int i = first; i < first + count; i++) {
      put(decoder.decode(received.get(words, i)), messages, ranks, i);
    }
  }

  /** Writes what the decoder has found for a word. */
  void put(Object found, ByteBuffer messages, ByteBuffer ranks, int item) {
    if (found instanceof DecodeResult.Decoded<?> decoded
        && decoded.errorRank() <= PackedWords.MOST_RANK) {
      message.put(decoded.message(), messages, item);
      ranks.put(ranks.position() + item, (byte) decoded.errorRank());
    } else if (found instanceof DecodeResult.Undecodable) {
      message.put(List.of(), messages, item);
      ranks.put(ranks.position() + item, PackedWords.UNDECODABLE);
    } else {
      throw new IllegalArgumentException(
          "a batch takes a DecodeResult with a rank of up to %s, but the decoder gave %s"
              .formatted(PackedWords.MOST_RANK, found));
    }
  }

  /** Copies words, and adds errors to the copies as if each were one plain word. */
  final void addErrors(
      BatchErrors errors,
      ByteBuffer words,
      int count,
      int rank,
      RandomGenerator random,
      ByteBuffer received) {
    int bytes = count * word.bytes();
    ByteBuffer copies = received.slice(received.position(), bytes);
    errors.add(copies.put(0, words, words.position(), bytes), rank, random);
  }

  @Override
  public void close() {}
}
