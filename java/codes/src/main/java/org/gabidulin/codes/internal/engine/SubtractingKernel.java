package org.gabidulin.codes.internal.engine;

import java.nio.ByteBuffer;
import org.gabidulin.algebra.field.FiniteField;
import org.gabidulin.codes.internal.PackedWords;

/** Finds a syndrome's error on any engine: a word that has the syndrome, less its codeword. */
record SubtractingKernel(Kernel kernel, FiniteField field, int n, int k) implements SyndromeKernel {
  private static final int PIECE = 512;

  @Override
  public void decode(
      ByteBuffer syndromes, ByteBuffer errors, ByteBuffer ranks, int first, int count) {
    for (int rest = count; rest > 0; rest -= PIECE) {
      decodePiece(syndromes, errors, ranks, first + count - rest, Math.min(rest, PIECE));
    }
  }

  private void decodePiece(
      ByteBuffer syndromes, ByteBuffer errors, ByteBuffer ranks, int first, int count) {
    int zeros = k * field.elementBytes();
    int rest = (n - k) * field.elementBytes();
    ByteBuffer words = ByteBuffer.allocate(count * (zeros + rest));
    for (int i = 0; i < count; i++) {
      words.put(
          i * (zeros + rest) + zeros, syndromes, syndromes.position() + (first + i) * rest, rest);
    }
    ByteBuffer messages = ByteBuffer.allocate(count * zeros);
    ByteBuffer codewords = ByteBuffer.allocate(words.capacity());
    ByteBuffer found = ranks.slice(ranks.position() + first, count);
    kernel.decode(words, messages, found, 0, count);
    kernel.encode(messages, codewords, 0, count);
    PackedWords.putErrors(
        field,
        words,
        codewords,
        found,
        errors.slice(errors.position() + first * (zeros + rest), words.capacity()));
  }
}
