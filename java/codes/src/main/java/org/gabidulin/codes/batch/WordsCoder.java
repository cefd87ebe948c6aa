package org.gabidulin.codes.batch;

import java.nio.ByteBuffer;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.codes.Code;
import org.gabidulin.codes.Decoder;
import org.gabidulin.codes.internal.PackedWords;
import org.gabidulin.codes.internal.engine.FamilyKernel;
import org.gabidulin.codes.internal.engine.Kernel;
import org.gabidulin.codes.internal.engine.PairRequest;
import org.gabidulin.codes.internal.rank.WordRanks;

/** A plain, augmented or extended code, on the engines of {@link BatchDecoder}. */
final class WordsCoder extends ModelCoder<Element, Element> {
  private final PairRequest request;
  private final BatchErrors errors;
  private final Kernel kernel;

  <C extends Code<Element, Element> & Decoder<Element, ?>> WordsCoder(
      C code, PairRequest request, BatchOptions options) {
    super(code, code);
    this.request = request;
    errors = BatchErrors.of(field, code.n());
    kernel = BatchCoder.openWords(request, options);
  }

  @Override
  boolean isConstantTime() {
    return request.constantTime();
  }

  @Override
  FamilyKernel.Route route(int length, int count) {
    return new FamilyKernel.Route(kernel.engine(count), kernel.isa(count));
  }

  @Override
  void fill(ByteBuffer messages, int count, RandomGenerator random) {
    PackedWords.fillRandomly(field, messages.slice(), count * code.k(), random);
  }

  @Override
  void encode(ByteBuffer messages, ByteBuffer words, int first, int count) {
    kernel.encode(messages, words, first, count);
  }

  @Override
  void requireRank(int rank) {
    WordRanks.requireRank(field, code.n(), rank);
  }

  @Override
  void damage(ByteBuffer words, int count, int rank, RandomGenerator random, ByteBuffer received) {
    addErrors(errors, words, count, rank, random, received);
  }

  @Override
  void decode(
      int length, ByteBuffer words, ByteBuffer messages, ByteBuffer ranks, int first, int count) {
    kernel.decode(words, messages, ranks, first, count);
  }

  @Override
  public void close() {
    kernel.close();
  }
}
