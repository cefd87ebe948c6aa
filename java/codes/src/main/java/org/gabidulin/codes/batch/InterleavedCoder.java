package org.gabidulin.codes.batch;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.gabidulin.algebra.field.Element;
import org.gabidulin.codes.interleaved.InterleavedCode;
import org.gabidulin.codes.interleaved.Shared;
import org.gabidulin.codes.internal.engine.FamilyJob;
import org.gabidulin.codes.internal.engine.Kernel;
import org.gabidulin.codes.internal.rank.BinaryErrors;
import org.gabidulin.codes.internal.rank.WordRanks;
import org.jspecify.annotations.Nullable;

/** Batches of an interleaved code. Its u words are encoded as so many plain ones. */
final class InterleavedCoder extends RowsCoder<List<Element>, List<Element>> {
  private static final int PIECE_BYTES = 1 << 14;

  private final int order;
  private final FamilyJob decoding;
  private final Kernel plain;

  /** Errors that share their values are those of one long word. */
  private final @Nullable BatchErrors sideBySide;

  /** For q = 2, errors that share their locations are those of a word of tall entries. */
  private final @Nullable BinaryErrors stacked;

  InterleavedCoder(InterleavedCode code, BatchOptions options) {
    super(code, code, word -> code.decode(word, step -> {}), options.request(code.base()));
    order = code.order();
    boolean locations = code.shared() == Shared.LOCATIONS;
    decoding = FamilyJob.interleaved(code.n(), code.k(), order, locations);
    plain = BatchCoder.openWords(request, options);
    sideBySide = locations ? null : BatchErrors.of(field, order * code.n());
    boolean overBits = field.q().equals(BigInteger.TWO);
    stacked = locations && overBits ? new BinaryErrors(field, code.n(), order) : null;
  }

  @Override
  FamilyJob decoding(int length) {
    return decoding;
  }

  @Override
  void encode(ByteBuffer messages, ByteBuffer words, int first, int count) {
    plain.encode(messages, words, first * order, count * order);
  }

  @Override
  void requireRank(int rank) {
    WordRanks.requireRank(field, sideBySide == null ? code.n() : order * code.n(), rank);
  }

  @Override
  void damage(ByteBuffer words, int count, int rank, RandomGenerator random, ByteBuffer received) {
    if (sideBySide != null) {
      addErrors(sideBySide, words, count, rank, random, received);
    } else if (stacked == null) {
      super.damage(words, count, rank, random, received);
    } else {
      int most = Math.min(count, 1 + PIECE_BYTES / word.bytes());
      byte[] errors = new byte[most * word.bytes()];
      byte[] piece = new byte[errors.length];
      for (int first = 0; first < count; first += most) {
        int some = Math.min(most, count - first);
        int bytes = some * word.bytes();
        Arrays.fill(errors, (byte) 0);
        stacked.add(ByteBuffer.wrap(errors), some, rank, random);
        words.get(words.position() + first * word.bytes(), piece, 0, bytes);
        addTransposed(piece, errors, some);
        received.put(received.position() + first * word.bytes(), piece, 0, bytes);
      }
    }
  }

  /** The errors lie position by position, and the words one after another. */
  private void addTransposed(byte[] words, byte[] errors, int count) {
    int size = field.elementBytes();
    int row = code.n() * size;
    for (int start = 0; start < count * order * row; start += order * row) {
      for (int b = 0; b < order * size; b++) {
        int first = start + b / size * row + b % size;
        for (int at = first, from = start + b; at < first + row; at += size, from += order * size) {
          words[at] ^= errors[from];
        }
      }
    }
  }

  @Override
  public void close() {
    super.close();
    plain.close();
  }
}
