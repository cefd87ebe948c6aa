package org.gabidulin.sim;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.batch.BatchDecoder;
import org.gabidulin.codes.batch.BatchEncoder;
import org.gabidulin.codes.batch.BatchErrors;
import org.gabidulin.codes.batch.BatchOptions;
import org.gabidulin.codes.gabidulin.GabidulinCode;
import org.gabidulin.codes.internal.PackedWords;

/** Encodes, damages and decodes a block of words at once. */
final class BatchTrials implements Experiment.Trials {
  /** The words of a block: a multiple of every engine's lanes. */
  static final int BLOCK = 1024;

  private final int k;
  private final FiniteField field;
  private final BatchErrors errors;
  private final BatchDecoder decoder;
  private final BatchEncoder encoder;
  private final ByteBuffer sent;
  private final ByteBuffer words;
  private final ByteBuffer decoded;
  private final ByteBuffer ranks = buffer(1);
  private final byte[] sentBytes;
  private final byte[] decodedBytes;

  BatchTrials(GabidulinCode code, BatchOptions options) {
    field = code.field();
    k = code.k();
    errors = BatchErrors.of(field, code.n());
    decoder = BatchDecoder.open(code, options);
    encoder = BatchEncoder.open(code, options);
    sent = buffer(decoder.messageBytes());
    words = buffer(decoder.wordBytes());
    decoded = buffer(decoder.messageBytes());
    sentBytes = new byte[sent.capacity()];
    decodedBytes = new byte[sent.capacity()];
  }

  private static ByteBuffer buffer(int bytesEach) {
    return ByteBuffer.allocateDirect(BLOCK * bytesEach);
  }

  @Override
  public Counts run(String scheme, int rank, int count, SplittableRandom random) {
    PackedWords.fillRandomly(field, sent, count * k, random);
    encoder.encode(sent.slice(0, count * decoder.messageBytes()), words);
    ByteBuffer received = words.slice(0, count * decoder.wordBytes());
    errors.add(received, rank, random);
    decoder.decode(received, decoded, ranks);
    return compare(count);
  }

  private Counts compare(int count) {
    int size = decoder.messageBytes();
    sent.get(0, sentBytes);
    decoded.get(0, decodedBytes);
    int refused = 0;
    int right = 0;
    for (int i = 0; i < count; i++) {
      int at = i * size;
      if (ranks.get(i) == BatchDecoder.UNDECODABLE) {
        refused++;
      } else if (Arrays.equals(sentBytes, at, at + size, decodedBytes, at, at + size)) {
        right++;
      }
    }
    return new Counts(right, refused, count - right - refused);
  }

  @Override
  public void close() {
    decoder.close();
    encoder.close();
  }
}
