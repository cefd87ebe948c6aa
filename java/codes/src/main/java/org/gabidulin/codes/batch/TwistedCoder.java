package org.gabidulin.codes.batch;

import java.nio.ByteBuffer;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.codes.internal.engine.FamilyJob;
import org.gabidulin.codes.internal.engine.FamilyTask;
import org.gabidulin.codes.internal.rank.WordRanks;
import org.gabidulin.codes.twisted.TwistedCode;

/** Batches of a twisted code. */
final class TwistedCoder extends RowsCoder<Element, Element> {
  private final FamilyJob encoding;
  private final FamilyJob decoding;
  private final BatchErrors errors;

  TwistedCoder(TwistedCode code, BatchOptions options) {
    super(code, code, word -> code.decode(word, step -> {}), options.request(code.base()));
    encoding =
        FamilyJob.twisted(FamilyTask.ENCODE_TWISTED, request.code(), code.eta(), code.twist());
    decoding =
        FamilyJob.twisted(FamilyTask.DECODE_TWISTED, request.code(), code.eta(), code.twist());
    errors = BatchErrors.of(field, code.n());
  }

  @Override
  FamilyJob decoding(int length) {
    return decoding;
  }

  @Override
  void encode(ByteBuffer messages, ByteBuffer words, int first, int count) {
    encode(encoding, messages, words, first, count);
  }

  @Override
  void requireRank(int rank) {
    WordRanks.requireRank(field, code.n(), rank);
  }

  @Override
  void damage(ByteBuffer words, int count, int rank, RandomGenerator random, ByteBuffer received) {
    addErrors(errors, words, count, rank, random, received);
  }
}
